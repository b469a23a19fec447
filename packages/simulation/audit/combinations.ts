// Counts and lists the instances of a finite class, and the orders in which their jobs can come.
import { dateCount, type FiniteClass } from "@rhostar/core";
import type { Placed } from "./board.ts";

/** In how many ways so many things can be drawn from so many kinds, if their order does not count. */
function multisetCount(kinds: number, size: number): number {
  let count = 1;
  for (let drawn = 1; drawn <= size; drawn++) count = (count * (kinds + drawn - 1)) / drawn;
  return count;
}

/**
 * The multiset of numbers below `kinds` that has some rank, as a sorted list. Smaller ones come first,
 * and those of one size in lexicographic order: [0], [1], [0, 0], [0, 1], [1, 1], [0, 0, 0], …
 */
export function multisetAt(rank: number, kinds: number): number[] {
  let size = 1;
  while (rank >= multisetCount(kinds, size)) rank -= multisetCount(kinds, size++);
  const drawn: number[] = [];
  for (let kind = 0; drawn.length < size;) {
    const withKindNext = multisetCount(kinds - kind, size - drawn.length - 1);
    if (rank < withKindNext) drawn.push(kind);
    else [rank, kind] = [rank - withKindNext, kind + 1];
  }
  return drawn;
}

/** How many lists of jobs a class has, if the order of simultaneous jobs counts. */
export function orderCount(jobClass: FiniteClass): number {
  let count = 0;
  for (let jobs = 1; jobs <= jobClass.maxJobs; jobs++) {
    count += jobClass.types.length ** jobs * multisetCount(dateCount(jobClass), jobs);
  }
  return count;
}

/** Each order in which jobs can come, given in the order of their dates. Equal jobs are not told apart. */
export function* ordersOf(jobs: readonly Placed[]): Generator<Placed[]> {
  if (jobs.length === 0) return yield [];
  for (const [index, job] of jobs.entries()) {
    if (job.date > jobs[0].date) return;
    if (jobs.slice(0, index).some(({ offer }) => offer === job.offer)) continue;
    for (const rest of ordersOf(jobs.toSpliced(index, 1))) yield [job, ...rest];
  }
}

/** Sorts jobs by date, and keeps the order of those that come together. */
export function byDate(jobs: readonly Placed[]): Placed[] {
  return jobs.toSorted((a, b) => a.date - b.date);
}
