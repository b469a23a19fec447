import { Positive } from "@rhostar/core";
import { Schema } from "effect";

/**
 * For two related machines: the budget rule on the fast one alone. The slow one takes the top job if
 * it would end there no later.
 */
export const FastMachineRule = Schema.Struct({
  kind: Schema.Literal("fast-machine"),
  alpha: Positive,
});
export type FastMachineRule = typeof FastMachineRule.Type;
