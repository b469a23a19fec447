import {
  alikeMachines,
  fault,
  type InputError,
  type JobClass,
  type Statement,
} from "@rhostar/core";
import { Effect } from "effect";

/** Refuses a class on which no lower bound can be proved for algorithms off the grid. */
export function refuseGridOnly(
  statement: Statement,
  jobClass: JobClass,
): Effect.Effect<void, InputError> {
  const { preemptive, delta, rules, objective } = jobClass;
  if (preemptive && objective) {
    const reason = `with preemption, a bound that binds all algorithms needs the objective completion. For ${objective.name}, a plain search gives one for the grid.`;
    return Effect.fail(fault(statement, "objective", reason));
  }
  const identical = rules === "standard" && alikeMachines(jobClass).every((first) => first === 0);
  if (!preemptive || (identical && !delta)) return Effect.void;
  const reason =
    "with preemption, a bound that binds all algorithms is only for deterministic ones on identical machines. A plain search gives one for the grid.";
  return Effect.fail(fault(statement, delta ? "randomized" : "environment", reason));
}
