import {
  exact,
  InputError,
  isLinear,
  type Objective,
  objectiveFlaw,
  risesByForm,
} from "@rhostar/core";
import { hasModel, type Job, type Machines, type Segment } from "@rhostar/runtime";
import { Effect } from "effect";
import { segmentsOn } from "../cluster/allocations.ts";
import { isCluster } from "../cluster/machines.ts";
import { bestAllocations } from "./cluster.ts";
import { lowerBound } from "./lower-bound.ts";
import { boundUnder, costUnder, preemptiveOnOne } from "./objectives.ts";
import { mostJobs, offlineOptimum, offlineSchedule } from "./offline.ts";
import {
  admitAll,
  bestOperations,
  MOST_JOBS as MOST_MODEL_JOBS,
  operationsBound,
} from "./operations.ts";
import { mapTracked, trackAll } from "./schedule.ts";
import { bestSequences } from "./sequences.ts";

/** The most jobs for which the optimum of an objective that is not linear is searched. */
const MOST_JOBS = 12;

/** On a cluster with more machines, it is too slow to search for a schedule machine by machine. */
const FEW_MACHINES = 64;

/** What hindsight can do with a job list. */
export interface Hindsight {
  /** The offline optimum, where it can be computed. */
  readonly optimum: number | null;
  /** The optimum, or else a number that is proved not to exceed it. */
  readonly lowerBound: number;
}

/** An optimal schedule if the list is short enough; with preemption on several machines, a good one. */
export const bestSchedule = Effect.fnUntraced(function* (
  jobs: readonly Job[],
  machines: Machines,
  source: string,
  objective?: Objective,
): Effect.fn.Return<Segment[] | undefined, InputError> {
  if (hasModel(machines)) {
    if (jobs.length > MOST_MODEL_JOBS) return undefined;
    const { count } = machines;
    const admitted = yield* admitAll(jobs, machines, source);
    if (count <= FEW_MACHINES || !isCluster(machines)) {
      return bestOperations(admitted, machines, objective);
    }
    const best = bestAllocations(admitted, count, objective);
    return best && [...segmentsOn(best, count)];
  }
  if (jobs.length > mostJobs(machines)) return undefined;
  const tracked = yield* trackAll(jobs, machines, source);
  if (isLinear(objective)) return offlineSchedule(tracked, machines);
  const fits = !machines.preemptive && jobs.length <= MOST_JOBS;
  return fits ? bestSequences(tracked, machines.count, objective) : undefined;
});

export const hindsightOf = Effect.fnUntraced(function* (
  jobs: readonly Job[],
  machines: Machines,
  source: string,
  objective?: Objective,
): Effect.fn.Return<Hindsight, InputError> {
  if (objective) yield* refuseUnfit(objective, jobs, machines, source);
  if (hasModel(machines)) {
    const admitted = yield* admitAll(jobs, machines, source);
    const best = isCluster(machines)
      ? bestAllocations(admitted, machines.count, objective)
      : bestOperations(admitted, machines, objective);
    const optimum = best ? costUnder(objective, jobs, best, machines) : null;
    return { optimum, lowerBound: optimum ?? operationsBound(admitted, machines, objective) };
  }
  const optimum = yield* optimumOf(jobs, machines, source, objective);
  if (optimum !== null) return { optimum, lowerBound: optimum };
  // Of a long list only what the bound needs is kept, which spares the garbage collector.
  const sized = yield* mapTracked(jobs, machines, source, ({ release, weight, shortest }) => ({
    release,
    weight,
    shortest,
  }));
  const bound = objective ? boundUnder(objective, sized, machines) : lowerBound(sized, machines);
  return { optimum, lowerBound: bound };
});

/** Proves of every job that its cost is never below 0, and never falls with time. */
export const refuseUnfit = Effect.fnUntraced(function* (
  objective: Objective,
  jobs: readonly Job[],
  machines: Machines,
  source: string,
): Effect.fn.Return<void, InputError> {
  const mayEndEarly = hasModel(machines);
  if (risesByForm(objective, { arePositive: false, mayEndEarly })) return;
  const risesIfPositive = risesByForm(objective, { arePositive: true, mayEndEarly });
  const scored = hasModel(machines)
    ? (yield* admitAll(jobs, machines, source)).map((job) => ({
        ...job,
        shortest: job.traits.size,
      }))
    : yield* trackAll(jobs, machines, source);
  for (const { release, weight, shortest } of scored) {
    if (risesIfPositive && weight > 0 && shortest > 0) continue;
    const type = { durations: [exact(shortest)], weight: exact(weight) };
    const flaw = objectiveFlaw(objective, [type], [exact(release)], mayEndEarly);
    const reason = `the objective ${objective.name}: ${flaw}.`;
    if (flaw) return yield* new InputError({ source, reason });
  }
});

const optimumOf = Effect.fnUntraced(function* (
  jobs: readonly Job[],
  machines: Machines,
  source: string,
  objective?: Objective,
): Effect.fn.Return<number | null, InputError> {
  if (objective && !machines.preemptive) {
    const best = yield* bestSchedule(jobs, machines, source, objective);
    return best ? costUnder(objective, jobs, best, machines) : null;
  }
  if (jobs.length > mostJobs(machines)) return null;
  const tracked = yield* trackAll(jobs, machines, source);
  if (objective && machines.count === 1 && jobs.length <= MOST_JOBS) {
    return preemptiveOnOne(tracked, objective);
  }
  const completion = isLinear(objective) ? yield* offlineOptimum(tracked, machines) : null;
  if (completion === null || !objective) return completion;
  // A linear objective differs from the weighted completion time by what it gives for completing at 0.
  const atZero = jobs.map(({ id }) => ({ job: id, machine: 0, start: 0, end: 0 }));
  return Math.max(0, completion + costUnder(objective, jobs, atZero, machines));
});
