import { groupBy } from "@rhostar/core";
import { isDue, type Machines, type Segment, smith } from "@rhostar/runtime";
import type { Constants } from "./constants.ts";
import type { PlainJob } from "./plain-job.ts";

export interface Instance {
  readonly machines: Machines;
  readonly jobs: readonly PlainJob[];
}

export type Schedule = readonly Segment[];

/** A simpler instance, and the way back from its schedules to those of the original. */
export interface Reduction {
  readonly instance: Instance;
  readonly restore: (schedule: Schedule) => Schedule;
}

/** A lemma that says "we can restrict to instances that …". */
export type Reducer = (instance: Instance, constants: Constants) => Reduction;

/** A lemma that says "we can restrict to schedules that …". It turns any schedule into one. */
export type Restrictor = (instance: Instance, schedule: Schedule, constants: Constants) => Schedule;

export function shortest({ durations }: PlainJob): number {
  return Math.min(...durations);
}

export function longest({ durations }: PlainJob): number {
  return Math.max(...durations.filter(Number.isFinite));
}

export function fastestMachine(job: PlainJob): number {
  return job.durations.indexOf(shortest(job));
}

export function inSmithOrder(jobs: readonly PlainJob[]): PlainJob[] {
  return jobs.toSorted((a, b) => smith(shortest(a), a.weight, shortest(b), b.weight));
}

export function inTimeOrder(schedule: Schedule): Segment[] {
  return schedule.toSorted((a, b) => a.start - b.start || a.end - b.end);
}

/** Runs jobs one after another in segments that have room for them. Spare time stays idle. */
export function pour(jobs: readonly PlainJob[], segments: Schedule): Segment[] {
  const poured: Segment[] = [];
  let [current, left] = [0, 1];
  for (const { machine, start: from, end: to } of inTimeOrder(segments)) {
    for (let start = from; current < jobs.length; [current, left] = [current + 1, 1]) {
      const { id, durations } = jobs[current];
      const finish = start + left * durations[machine];
      const end = Math.min(finish, to);
      const done = isDue(finish, to);
      if (done || start < end) poured.push({ job: id, machine, start, end });
      if (!done) {
        left -= (end - start) / durations[machine];
        break;
      }
      start = end;
    }
  }
  return poured;
}

/** The reduction to the same jobs, none of them easier. Their schedules only need trimming. */
export function toHarder(original: Instance, instance: Instance): Reduction {
  const restore = (schedule: Schedule): Schedule => {
    const segments = groupBy(schedule, ({ job }) => job);
    return original.jobs.flatMap((job) => pour([job], segments.get(job.id) ?? []));
  };
  return { instance, restore };
}
