import type { Distribution } from "@rhostar/checker/kinds/distribution/schema.ts";
import type { ObliviousMethod } from "../../method.ts";
import { unitsOfClass } from "../../units.ts";
import { drawsOf } from "./replay.ts";

export const distribution: ObliviousMethod<Distribution> = {
  kind: "distribution",
  units: (adversary) => unitsOfClass(adversary.class),
  draws: drawsOf,
};
