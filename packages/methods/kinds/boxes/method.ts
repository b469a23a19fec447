import type { BoxAdversary } from "@rhostar/checker/kinds/boxes/schema.ts";
import type { AdversaryMethod } from "../../method.ts";
import { unitsOfClass } from "../../units.ts";
import { describeBoxes } from "./describe.ts";
import { boxDuel } from "./replay.ts";

export const boxes: AdversaryMethod<BoxAdversary> = {
  kind: "boxes",
  units: (adversary) => unitsOfClass(adversary.class),
  duel: boxDuel,
  describe: describeBoxes,
};
