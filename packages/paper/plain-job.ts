import type { Job, Machines, Segment } from "@rhostar/runtime";

/** A job with its time on each machine, and no progress. */
export interface PlainJob {
  readonly id: string;
  readonly release: number;
  readonly weight: number;
  /** How long it takes on each machine; `Infinity` where it cannot run. */
  readonly durations: readonly number[];
}

/** A job as a dispatcher takes it. */
export function asJob({ id, release, weight, durations }: PlainJob, { speeds }: Machines): Job {
  const size = speeds
    ? durations[0] * speeds[0]
    : durations.map((time) => (time < Infinity ? time : null));
  return { id, release, size, weight };
}

/** The weighted sum of completion times of a complete schedule, in which each job's segments are in order. */
export function completionCost(
  jobs: readonly Pick<Job, "id" | "weight">[],
  segments: readonly Segment[],
): number {
  const ends = new Map(segments.map(({ job, end }) => [job, end]));
  return jobs.reduce((sum, { id, weight = 1 }) => sum + weight * (ends.get(id) ?? NaN), 0);
}
