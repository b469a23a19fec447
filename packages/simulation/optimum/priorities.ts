import { asJob, completionCost } from "@rhostar/paper";
import { drive, type Machines, type Segment, type TrackedJob } from "@rhostar/runtime";
import { byPriority } from "../policies/list-rules.ts";

/** The preemptive schedule in which jobs have fixed priorities, the highest first. */
function scheduleOf(ranked: readonly TrackedJob[], machines: Machines): Segment[] {
  const ranks = new Map(ranked.map(({ id }, rank) => [id, rank]));
  const dispatcher = byPriority(
    machines,
    (a, b) => (ranks.get(a.id) ?? 0) - (ranks.get(b.id) ?? 0),
  );
  return drive(
    dispatcher,
    ranked.map((job) => asJob(job, machines)),
  );
}

/**
 * An optimal schedule on one machine with preemption. Some optimal one has fixed priorities, and
 * the lowest of a set of jobs ends with its busy period, whatever the order of the others. So
 * dynamic programming over sets finds the order.
 */
export function bestPriorities(jobs: readonly TrackedJob[], machines: Machines): Segment[] {
  const trackedJobs = jobs
    .filter(({ shortest }) => shortest > 0)
    .sort((a, b) => a.release - b.release);
  const costs = new Float64Array(1 << trackedJobs.length).fill(Infinity, 1);
  const lowest = new Uint8Array(costs.length);
  for (let set = 1; set < costs.length; set++) {
    for (let first = 0; first < trackedJobs.length;) {
      let [end, next] = [trackedJobs[first].release, first];
      for (
        ;
        next < trackedJobs.length && (next === first || trackedJobs[next].release < end);
        next++
      ) {
        if (set & (1 << next)) end += trackedJobs[next].shortest;
      }
      for (; first < next; first++) {
        const cost =
          set & (1 << first)
            ? costs[set ^ (1 << first)] + trackedJobs[first].weight * end
            : Infinity;
        if (cost < costs[set]) [costs[set], lowest[set]] = [cost, first];
      }
    }
  }
  const ranked: TrackedJob[] = [];
  for (let set = costs.length - 1; set > 0; set ^= 1 << lowest[set]) {
    ranked.unshift(trackedJobs[lowest[set]]);
  }
  return scheduleOf([...jobs.filter(({ shortest }) => shortest === 0), ...ranked], machines);
}

/** The best schedule with fixed priorities, of all n! orders. On several machines it may not be optimal. */
export function bestOfAllOrders(
  jobs: readonly TrackedJob[],
  machines: Machines,
  ranked: readonly TrackedJob[] = [],
): Segment[] {
  if (jobs.length === 0) return scheduleOf(ranked, machines);
  const cost = (schedule: Segment[]): number => completionCost([...ranked, ...jobs], schedule);
  return jobs
    .map((job, index) => bestOfAllOrders(jobs.toSpliced(index, 1), machines, [...ranked, job]))
    .reduce((best, schedule) => (cost(schedule) < cost(best) ? schedule : best));
}
