import type { TrapAdversary } from "@rhostar/checker/kinds/traps/schema.ts";
import type { AdversaryMethod } from "../../method.ts";
import { describeTraps } from "./describe.ts";
import { trapDuel } from "./replay.ts";

export const traps: AdversaryMethod<TrapAdversary> = {
  kind: "traps",
  duel: trapDuel,
  describe: describeTraps,
};
