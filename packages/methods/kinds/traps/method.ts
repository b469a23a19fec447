import type { TrapAdversary } from "@rhostar/checker/kinds/traps/schema.ts";
import type { AdversaryMethod } from "../../method.ts";
import { describeTraps, unitsOfTraps } from "./describe.ts";
import { trapDuel } from "./replay.ts";

export const traps: AdversaryMethod<TrapAdversary> = {
  kind: "traps",
  units: unitsOfTraps,
  duel: trapDuel,
  describe: describeTraps,
};
