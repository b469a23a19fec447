import type { Adversary } from "@rhostar/checker/kinds/adversary/schema.ts";
import type { AdversaryMethod } from "../../method.ts";
import { unitsOfClass } from "../../units.ts";
import { describeStrategy } from "./describe.ts";
import { strategyDuel } from "./replay.ts";

export const adversary: AdversaryMethod<Adversary> = {
  kind: "adversary",
  units: (adversary) => unitsOfClass(adversary.class),
  duel: strategyDuel,
  describe: describeStrategy,
};
