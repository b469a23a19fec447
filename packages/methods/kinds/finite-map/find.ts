import type { Family, Problem } from "@rhostar/core";
import type { FiniteSolution } from "@rhostar/kernel";
import { certify, type Certifying, headingOf } from "../../scheme/certify.ts";

/** Writes down the map of a finite game that the kernel has solved, and has it checked. */
export function certifyFiniteMap(
  problem: Problem,
  { upper, map }: FiniteSolution,
  family: Family,
): Certifying {
  const header = headingOf(problem, upper);
  return certify(
    () => ({ kind: "finite-map", format: "rhostar-map", ...header, states: map() }),
    family,
  );
}
