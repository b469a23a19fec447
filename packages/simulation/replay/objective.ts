import {
  type AnyClass,
  fault,
  findEnvironment,
  type InputError,
  type Objective,
  readObjective,
  type Statement,
} from "@rhostar/core";
import { areSameObjective, describeObjective, objectiveOf } from "@rhostar/methods";
import type { Plugin } from "@rhostar/plugin/environment";
import { Effect } from "effect";
import type { PolicyClaims } from "./policy.ts";

/**
 * The objective of a simulation: an adversary's, which a statement may not contradict; or else the
 * statement's; or else that of the first policy that is made for one.
 */
export const objectiveFor = Effect.fnUntraced(function* (
  statement: Statement,
  plugins: readonly Plugin[],
  policies: readonly PolicyClaims[],
  adversary?: AnyClass,
): Effect.fn.Return<Objective | undefined, InputError> {
  const plugin = yield* findEnvironment(statement, plugins);
  const { objective } = yield* readObjective(statement, plugin);
  const isStated = "objective" in statement.values && !("objective" in plugin.parameters);
  if (!adversary) return isStated ? objective : policies.find((own) => own.objective)?.objective;
  const own = objectiveOf(adversary);
  if (!isStated || areSameObjective(own, objective)) return own;
  const reason = `the adversary plays for the objective ${describeObjective(own)}. Drop objective.`;
  return yield* fault(statement, "objective", reason);
});
