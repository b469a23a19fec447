import { exact, Fraction, ONE, UNBOUNDED } from "@rhostar/core";
import type { Find } from "../checkpoint.ts";
import { simplest } from "../simplest.ts";
import type { FiniteGame } from "./game.ts";
import type { FiniteSearch } from "./search.ts";
import { ratioOf } from "./task-table.ts";

/** The value of a finite game, as far as doubles can tell. */
export interface Value {
  /** The quotient that the search computed. */
  readonly ratio: number;
  /** Equal, and exact, if the search met only whole numbers; otherwise a hair apart. */
  readonly lower: Fraction;
  readonly upper: Fraction;
  /** Whether the search may have rounded on its way. */
  readonly rounded: boolean;
}

/** The value of a game in which this is the best find. */
export function valueOf(find: Find | undefined, { integral, jobClass }: FiniteGame): Value {
  if (!find) return { ratio: 1, lower: ONE, upper: ONE, rounded: false };
  const ratio = ratioOf(find);
  const { cost, optimum } = find;
  // Only a play whose optimum is 0 beats this ratio.
  if (optimum === 0) return { ratio: 1e300, lower: UNBOUNDED, upper: UNBOUNDED, rounded: true };
  if (integral && Number.isSafeInteger(cost) && Number.isSafeInteger(optimum)) {
    const value = new Fraction(BigInt(cost), BigInt(optimum));
    return { ratio, lower: value, upper: value, rounded: false };
  }
  if (jobClass.rules !== "standard" || jobClass.objective) {
    // These are not scaled to whole numbers, but costs in simple fractions can still be recognized.
    const [paid, least] = [simplest(cost), simplest(optimum)];
    const value = paid.div(least);
    if (paid.d * least.d < 1_000_000n) return { ratio, lower: value, upper: value, rounded: true };
  }
  return {
    ratio,
    lower: exact(Math.max(1, ratio - 1e-11)).floor(10),
    upper: exact(ratio + 1e-11).ceil(10),
    rounded: true,
  };
}

/**
 * Moves the threshold to where `forces` (the adversary reaches the value) or `holds` (the
 * algorithm stays within it) is sure to be found again, whatever the rounding.
 */
export function aimAt(search: FiniteSearch, value: Value, side: "forces" | "holds"): FiniteSearch {
  const rounds = value.rounded || search.game.jobClass.preemptive;
  const margin = rounds ? 1e-13 : side === "forces" ? Number.EPSILON : 0;
  search.threshold = value.ratio * (side === "forces" ? 1 - margin : 1 + margin);
  return search;
}
