import type { Family, Problem } from "@rhostar/core";
import type { EndlessSolution } from "@rhostar/kernel";
import { Effect } from "effect";
import { certify, type Certifying, headingOf } from "../../scheme/certify.ts";

/** Writes down the map and the potentials that the kernel has found, and has them checked. */
export function certifyEndlessMap(
  { fields, jobClass }: Problem,
  { upper, map }: EndlessSolution,
  family: Family,
): Certifying {
  if (jobClass.kind === "finite") return Effect.die("Only an endless class has potentials");
  const header = headingOf({ fields, jobClass }, upper);
  return certify(
    () => ({ kind: "endless-map", format: "rhostar-map", ...header, states: map() }),
    family,
  );
}
