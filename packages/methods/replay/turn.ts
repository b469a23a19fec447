// One turn of an adversary that releases jobs at the dates of a class.
import {
  approximate,
  type Arrival,
  dateOf,
  type ExactJob,
  type JobClass,
  jobOf,
  ONE,
  ZERO,
} from "@rhostar/core";
import { isDue, type Segment } from "@rhostar/runtime";

/** Shares of work that differ by less than this are equal. */
export const CLOSE = 1e-9;

/** The share of each job's work that a schedule leaves at `until`. */
export function sharesLeft(
  jobs: readonly ExactJob[],
  segments: readonly Segment[],
  until: number,
): number[] {
  const left = jobs.map(() => 1);
  for (const { job: id, machine, start, end } of segments) {
    if (isDue(until, start)) continue;
    const job = Number(id) - 1;
    const duration = approximate(jobs[job].durations[machine] ?? ZERO);
    left[job] -= duration === 0 ? left[job] : (Math.min(end, until) - start) / duration;
  }
  return left;
}

/** The jobs that arrive at a date. */
export function batchAt(jobClass: JobClass, release: readonly Arrival[], date: number): ExactJob[] {
  const time = dateOf(jobClass, date);
  return release.map((arrival) => ({
    ...jobOf(jobClass, arrival, date),
    release: time,
    left: ONE,
  }));
}

/** What a schedule runs from `time` on: without preemption, the jobs that it starts before `until`. */
export function replyIn(
  segments: readonly Segment[],
  time: number,
  until: number,
  preemptive: boolean,
): Segment[] {
  const begun = segments.filter(({ start }) => !isDue(until, start));
  if (!preemptive) return begun.filter(({ start }) => isDue(time, start));
  return begun
    .filter(({ start, end }) => end > time || start >= time)
    .map((own) => ({ ...own, start: Math.max(own.start, time), end: Math.min(own.end, until) }));
}
