import type { StartRule } from "@rhostar/checker";
import { Fraction } from "@rhostar/core";
import type { ClaimedRule } from "./rule-search.ts";

/** Bisection tries the multiples of this. */
const RESOLUTION = new Fraction(1, 100);

/** The best rule that `attempt` finds with a ratio strictly between two bounds. */
export function bisect(
  attempt: (ratio: Fraction) => StartRule | undefined,
  low: Fraction,
  high: Fraction,
): ClaimedRule | undefined {
  const ratio = low.add(high).div(2).roundTo(RESOLUTION);
  if (ratio.lte(low) || ratio.gte(high)) return undefined;
  const rule = attempt(ratio);
  return rule ? (bisect(attempt, low, ratio) ?? { rule, ratio }) : bisect(attempt, ratio, high);
}
