import {
  type Arrival,
  dateOf,
  type EndlessClass,
  type ExactJob,
  type FiniteClass,
  jobOf,
  ONE,
} from "@rhostar/core";
import seedrandom from "seedrandom";
import { multisets } from "./combinatorics.ts";

/** Every instance of a finite class. */
export function everyInstance({ dates, types, maxJobs }: FiniteClass): ExactJob[][] {
  const jobs = dates.flatMap((release) => types.map((type) => ({ ...type, release, left: ONE })));
  return multisets(jobs, maxJobs);
}

/** An instance of an endless class, with `count` jobs. Gaps are short, so most windows are full. */
export function randomInstance(jobClass: EndlessClass, count: number, seed: string): ExactJob[] {
  const { window, maxJobs, weightLevels, types } = jobClass;
  const random = seedrandom(seed);
  const below = (bound: number): number => Math.floor(random() * bound);
  const placed: { date: number; arrival: Arrival }[] = [];
  for (let date = below(3); placed.length < count; date += below(2) * below(4)) {
    const neighbours = placed
      .filter((job) => date - job.date < window)
      .map((job) => job.arrival[1]);
    const exponent =
      (neighbours.at(-1) ?? below(5) - 2) + below(2 * weightLevels - 1) - weightLevels + 1;
    const fits = neighbours.every((other) => Math.abs(other - exponent) < weightLevels);
    if (fits && neighbours.length < maxJobs) {
      placed.push({ date, arrival: [below(types.length), exponent] });
    }
  }
  return placed.map(({ date, arrival }) => ({
    ...jobOf(jobClass, arrival, date),
    release: dateOf(jobClass, date),
    left: ONE,
  }));
}
