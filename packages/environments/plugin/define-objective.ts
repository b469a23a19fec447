import {
  BUILT_IN_OBJECTIVES,
  compileFormula,
  IN_FRACTIONS,
  messageOf,
  Objective,
  withExponent,
} from "@rhostar/core";
import { Schema } from "effect";

export interface ObjectiveDefinition {
  /** In lower case, with digits and hyphens if need be. */
  readonly name: string;
  /** Whether the jobs' costs add, or the largest counts. */
  readonly combine: "sum" | "max";
  /**
   * A job's cost, as a formula in its `weight`, `release`, `duration` and `completion`, and the
   * problem's `exponent`. It must never be below 0, nor fall as `completion` grows.
   */
  readonly cost: string;
}

/**
 * Makes an objective, for `--plugin` to load. It works on finite classes in every environment.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { simulate } from "rhostar";
 * import { defineObjective } from "rhostar/plugin";
 *
 * const overdue = defineObjective({
 *   name: "overdue",
 *   combine: "sum",
 *   cost: "weight * max(0, completion - release - 3)",
 * });
 * const options = { objective: "overdue", plugins: [overdue] };
 * assert.equal((await simulate("release,size\n0,2\n0,2", "fifo", options)).cost, 1);
 * ```
 */
export function defineObjective({ name, combine, cost }: ObjectiveDefinition): ObjectiveDefinition {
  if (
    !/^[a-z][a-z0-9-]*$/.test(name ?? "") ||
    BUILT_IN_OBJECTIVES.some((own) => own.name === name)
  ) {
    throw new Error(
      `The name ${JSON.stringify(name)} must be lower-case letters, digits and hyphens, and no built-in objective's`,
    );
  }
  const objective = { name, combine, cost };
  if (!Schema.is(Objective)(objective)) {
    throw new Error(
      `The objective ${name} needs combine "sum" or "max", and a cost as a text of up to 500 characters`,
    );
  }
  try {
    compileFormula(withExponent(cost, 1), IN_FRACTIONS);
  } catch (cause) {
    throw new Error(`The objective ${name}: ${messageOf(cause)}`, { cause });
  }
  return objective;
}
