import { Exact, NonNegative, Positive } from "@rhostar/core";
import { Schema } from "effect";

/**
 * For two machines. A state at time t is safe if, for some i, one machine is free by t·growth^i and
 * the other by t·growth^table[i].
 */
export const SafeSetRule = Schema.Struct({
  kind: Schema.Literal("safe-set"),
  growth: Exact.check(
    Schema.makeFilter((value) => (value.gte(1.001) && value.lte(2)) || "Expected 1.001 to 2"),
  ),
  table: Schema.Array(Schema.Natural).check(Schema.isBetweenLength(2, 1000)),
  /** The smallest size that the proof remembers of a waiting job. The rule does not depend on it. */
  leastPromise: Positive,
  /** The offline loads at which the proof has potentials. The rule does not depend on them. */
  loads: Schema.Array(NonNegative).check(Schema.isBetweenLength(2, 1000)),
});
export type SafeSetRule = typeof SafeSetRule.Type;
