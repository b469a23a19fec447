import { completionCost } from "@rhostar/paper";
import type { Machines, Segment, TrackedJob } from "@rhostar/runtime";
import { Effect } from "effect";
import { MOST_JOBS, preemptiveOptimum } from "./preemptive-optimum.ts";
import { bestOfAllOrders, bestPriorities } from "./priorities.ts";
import { bestSequence, bestSequences } from "./sequences.ts";

/** The most jobs for which the optimum is searched. The methods are exponential in that number. */
export function mostJobs({ count, preemptive }: Machines): number {
  return count === 1 ? 22 : preemptive ? MOST_JOBS : 14;
}

/**
 * An optimal offline schedule; with preemption on several machines, the best with fixed priorities.
 * There is none beyond {@link mostJobs}.
 */
export function offlineSchedule(
  jobs: readonly TrackedJob[],
  machines: Machines,
): Segment[] | undefined {
  const { count, preemptive } = machines;
  if (jobs.length > mostJobs(machines)) return undefined;
  if (preemptive) {
    return count === 1 ? bestPriorities(jobs, machines) : bestOfAllOrders(jobs, machines);
  }
  return count === 1 ? bestSequence(jobs) : bestSequences(jobs, count);
}

/** The offline optimum, on no grid; `null` if the job list is beyond the method. */
export function offlineOptimum(
  jobs: readonly TrackedJob[],
  machines: Machines,
): Effect.Effect<number | null> {
  // A job of no weight can run last, and changes nothing.
  const weighty = jobs.filter(({ weight }) => weight > 0);
  if (machines.preemptive && machines.count > 1) return preemptiveOptimum(weighty, machines.count);
  return Effect.sync(() => {
    const schedule = offlineSchedule(weighty, machines);
    return schedule ? completionCost(weighty, schedule) : null;
  });
}
