import { Positive } from "@rhostar/core";
import { Schema } from "effect";
import { Prices } from "../../start-rules/cases.ts";

/** For two machines that may preempt: the budget rule, with the top job running while it is held back. */
export const HeadStartRule = Schema.Struct({
  kind: Schema.Literal("head-start"),
  alpha: Positive,
  /** The proof. The rule does not depend on it. */
  cases: Schema.Array(Schema.Struct({ overhang: Positive, prices: Prices })),
});
export type HeadStartRule = typeof HeadStartRule.Type;
