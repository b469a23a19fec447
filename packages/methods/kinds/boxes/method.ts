import type { BoxAdversary } from "@rhostar/checker/kinds/boxes/schema.ts";
import type { AdversaryMethod } from "../../method.ts";
import { describeBoxes } from "./describe.ts";
import { boxDuel } from "./replay.ts";

export const boxes: AdversaryMethod<BoxAdversary> = {
  kind: "boxes",
  duel: boxDuel,
  describe: describeBoxes,
};
