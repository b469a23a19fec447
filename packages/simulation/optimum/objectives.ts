// What hindsight can do under objectives that are not linear in the completion times.
import { FLOW, type Objective } from "@rhostar/core";
import { type Scoring, scoringOf } from "@rhostar/plugin/environment";
import { type Job, type Machines, type Segment, timedOn, type TrackedJob } from "@rhostar/runtime";
import { lowerBound, meanBusyTimeBound, type Sized } from "./lower-bound.ts";

/** A job, as far as its cost depends on it. `duration` is its time on its fastest machine. */
export interface Scored extends Sized {
  readonly duration?: number;
}

export function costAt({ cost }: Scoring, job: Scored, end: number): number {
  return cost(job.weight, job.release, job.duration ?? job.shortest, end);
}

/** The cost of a complete schedule, in which each job's segments are in order. */
export function costUnder(
  objective: Objective | undefined,
  jobs: readonly Job[],
  segments: readonly Pick<Segment, "job" | "end">[],
  machines: Machines,
): number {
  const { speeds } = machines;
  const { cost, combine } = scoringOf(objective);
  const ends = new Map(segments.map(({ job, end }) => [job, end]));
  const fastest = speeds?.reduce((most, speed) => Math.max(most, speed)) ?? 1;
  return jobs.reduce((total, job) => {
    const { id, weight = 1, release, size } = objective ? timedOn(job, machines) : job;
    const duration =
      typeof size === "number" ? size / fastest : Math.min(...size.map((time) => time ?? Infinity));
    return combine(total, cost(weight, release, duration, ends.get(id) ?? NaN));
  }, 0);
}

/**
 * A number that no schedule, with or without preemption, costs less than.
 *
 * @param shared Whether jobs may share a machine. They then do not compete for its time.
 */
export function boundUnder(
  objective: Objective,
  jobs: readonly Scored[],
  machines: Machines,
  shared = false,
): number {
  const scoring = scoringOf(objective);
  const alone = jobs.reduce(
    (total, job) => scoring.combine(total, costAt(scoring, job, job.release + job.shortest)),
    0,
  );
  return shared || jobs.length === 0
    ? alone
    : Math.max(alone, contention(objective, jobs, machines));
}

function contention(
  { combine, cost }: Objective,
  jobs: readonly Scored[],
  machines: Machines,
): number {
  const inOrder = jobs.toSorted((a, b) => a.release - b.release);
  if (combine === "max") {
    if (cost === "completion") return backlogs(inOrder, machines.count).end;
    return cost === FLOW.cost ? maxFlowBound(inOrder, machines.count) : 0;
  }
  if (cost === FLOW.cost) {
    // Flow time does not depend on the origin, and an early one would cost digits.
    const shifted = inOrder.map((job) => ({ ...job, release: job.release - inOrder[0].release }));
    return shifted.reduce(
      (rest, job) => rest - job.weight * job.release,
      lowerBound(shifted, machines),
    );
  }
  const [, exponent] = /^weight \* completion \*\* (\d)$/.exec(cost) ?? [];
  return exponent ? meanBusyTimeBound(inOrder, machines.count, 0, Number(exponent)) : 0;
}

/**
 * Serves jobs in order of release on one machine that does the work of all. No real schedule ends
 * sooner, or has a shorter longest flow time.
 */
function backlogs(inOrder: readonly Sized[], machines: number): { end: number; flow: number } {
  let [end, flow] = [0, 0];
  for (const { release, shortest, width = 1 } of inOrder) {
    end = Math.max(end, release) + (shortest * width) / machines;
    flow = Math.max(flow, end - release);
  }
  return { end, flow };
}

/** Among the jobs of at least some weight, one waits as long as their backlog. It tries 16 weights. */
function maxFlowBound(inOrder: readonly Sized[], machines: number): number {
  const weights = [...new Set(inOrder.map(({ weight }) => weight))].sort((a, b) => a - b);
  const tried = weights.filter((_, index) => index % Math.ceil(weights.length / 16) === 0);
  const heavy = (least: number): Sized[] => inOrder.filter(({ weight }) => weight >= least);
  return Math.max(...tried.map((least) => least * backlogs(heavy(least), machines).flow));
}

/**
 * The optimum on one machine with preemption. Of any set of jobs, the last ends no sooner than all their
 * work can be done, and with the lowest priority among them it ends no later.
 */
export function preemptiveOnOne(jobs: readonly TrackedJob[], objective: Objective): number {
  const scoring = scoringOf(objective);
  const inOrder = jobs.toSorted((a, b) => a.release - b.release);
  const best = new Float64Array(1 << jobs.length).fill(Infinity, 1);
  for (let set = 1; set < best.length; set++) {
    const members = [...inOrder.keys()].filter((job) => set & (1 << job));
    const { end } = backlogs(
      members.map((job) => inOrder[job]),
      1,
    );
    for (const job of members) {
      const total = scoring.combine(best[set ^ (1 << job)], costAt(scoring, inOrder[job], end));
      best[set] = Math.min(best[set], total);
    }
  }
  return best[best.length - 1];
}
