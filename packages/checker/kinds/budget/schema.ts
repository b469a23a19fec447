import { Positive } from "@rhostar/core";
import { Schema } from "effect";
import { Prices } from "../../start-rules/cases.ts";

/** The busy periods up to a size of the largest job, cut further by the length of their last stretch. */
const BudgetCase = Schema.Struct({
  largest: Positive,
  stretches: Schema.Array(Schema.Struct({ stretch: Positive, prices: Prices })),
});

/** A state is safe if the work left on the machines is at most `alpha` · machines · the time. */
export const BudgetRule = Schema.Struct({
  kind: Schema.Literal("budget"),
  alpha: Positive,
  /** The proof, unless a formula gives it. The rule does not depend on it. */
  cases: Schema.optionalKey(Schema.Array(BudgetCase)),
});
export type BudgetRule = typeof BudgetRule.Type;
