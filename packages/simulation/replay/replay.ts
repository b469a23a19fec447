import { COMPLETION, FLOW, type InputError, type Objective } from "@rhostar/core";
import type { Job, Machines } from "@rhostar/runtime";
import { Effect } from "effect";
import { withSegments } from "../cluster/allocations.ts";
import { type Hindsight, hindsightOf } from "../optimum/hindsight.ts";
import { ratioOf } from "../optimum/schedule.ts";
import { type Expectation, expectation } from "./expectation.ts";
import { type PolicyFailed, type Run, run, type Trial } from "./run.ts";

/** A job list, and what hindsight can do with it. */
export interface Workload extends Hindsight {
  readonly jobs: readonly Job[];
}

export interface Replay extends Omit<Run, "randomized" | "operations">, Omit<Workload, "jobs"> {
  readonly policy: string;
  /** The name of the objective that `cost`, `optimum`, `lowerBound` and `ratio` are about. */
  readonly objective: string;
  /** `cost / lowerBound`: the ratio on this list, or without an optimum a bound above it. */
  readonly ratio: number;
  /** Under the objective `completion`: the same for `flowTime`. */
  readonly flowRatio?: number;
  /** Only of a randomized policy. Its costs are then means, and its segments those that the seed gives. */
  readonly expected?: Expectation;
}

export function workloadOf(
  jobs: readonly Job[],
  machines: Machines,
  source: string,
  objective?: Objective,
): Effect.Effect<Workload, InputError> {
  return Effect.map(hindsightOf(jobs, machines, source, objective), (best) => ({ ...best, jobs }));
}

/**
 * Runs a policy on a job list, and compares its cost with the offline optimum. Unless the trial takes
 * allocations, it gives those only for a schedule that has too many segments.
 */
export const replay = Effect.fnUntraced(function* (
  trial: Trial,
  { jobs, optimum, lowerBound }: Workload,
): Effect.fn.Return<Replay, PolicyFailed> {
  const { randomized, ...single } = yield* run({ ...trial, takesAllocations: true }, jobs);
  const expected = randomized ? yield* expectation(trial, jobs) : undefined;
  const cost = expected?.cost ?? single.cost;
  // Rounding may put a bound a hair above a schedule that is itself optimal.
  const bound = Math.min(lowerBound, cost);
  const { objective } = trial;
  const flowTime =
    objective && randomized
      ? (yield* expectation({ ...trial, objective: FLOW }, jobs)).cost
      : single.flowTime + (cost - single.cost);
  // Every schedule's flow time is its weighted completion time less one constant.
  const leastFlow = Math.max(0, flowTime - (cost - bound));
  const result = {
    policy: trial.policy.name,
    objective: (objective ?? COMPLETION).name,
    cost,
    flowTime,
    flowRatio: objective ? undefined : ratioOf(flowTime, leastFlow),
    optimum: optimum === null ? null : bound,
    lowerBound: bound,
    ratio: ratioOf(cost, bound),
    certified: single.certified,
    whyUncertified: single.whyUncertified,
    closed: single.closed,
    expected,
    segments: single.segments,
    ...(single.allocations && { allocations: single.allocations }),
  };
  return trial.takesAllocations ? result : withSegments(result, trial.machines.count);
});
