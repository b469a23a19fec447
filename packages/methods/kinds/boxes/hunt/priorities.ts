import type { ScriptJob } from "./script.ts";

export type PlainSlot = readonly [job: number, machine: number, start: number, end: number];

/** A schedule so far: the work that each job has left, and the cost of those that have none. */
export interface PartialSchedule {
  readonly left: readonly number[];
  readonly paid: number;
  readonly slots: readonly PlainSlot[];
}

/** A stretch of time without releases, and all jobs that have come by its start. */
export interface Wait {
  readonly machines: number;
  readonly jobs: readonly ScriptJob[];
  readonly from: number;
  readonly until: number;
}

/** Work that is less than this share of the time is rounding error. */
const TINY = 1e-12;

/** Where each order of priority gets in a wait. Jobs that `start` does not know of are new. */
export function progressBy(
  { machines, jobs, from, until }: Wait,
  start: PartialSchedule,
): PartialSchedule[] {
  const reached = new Map<string, PartialSchedule>();

  // With no release to come, an order of priority never preempts: the next job takes the first free machine.
  function extend(
    progress: PartialSchedule,
    free: readonly number[],
    waiting: readonly number[],
  ): void {
    const { left, paid, slots } = progress;
    const time = Math.min(...free);
    if (time >= until * (1 - TINY) || waiting.length === 0) {
      const key = left.map((work) => Math.round(work / until / TINY / 1000)).join();
      if (paid < (reached.get(key)?.paid ?? Infinity)) reached.set(key, progress);
      return;
    }
    const machine = free.indexOf(time);
    for (const job of waiting) {
      const finishes = time + left[job] <= until * (1 + TINY);
      const end = finishes ? time + left[job] : until;
      const next = {
        left: left.with(job, finishes ? 0 : time + left[job] - until),
        paid: finishes ? paid + jobs[job].weight * end : paid,
        slots: [...slots, [job, machine, time, end] as const],
      };
      extend(
        next,
        free.with(machine, end),
        waiting.filter((other) => other !== job),
      );
    }
  }

  const left = jobs.map(({ size }, job) => start.left.at(job) ?? size);
  const waiting = [...left.keys()].filter((job) => left[job] > 0);
  extend({ ...start, left }, Array<number>(machines).fill(from), waiting);
  return [...reached.values()];
}
