import type { Adversary } from "@rhostar/checker/kinds/adversary/schema.ts";
import type { AdversaryMethod } from "../../method.ts";
import { describeStrategy } from "./describe.ts";
import { strategyDuel } from "./replay.ts";

export const adversary: AdversaryMethod<Adversary> = {
  kind: "adversary",
  duel: strategyDuel,
  describe: describeStrategy,
};
