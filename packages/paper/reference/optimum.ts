import { type ExactJob, type Fraction, type JobClass, min, ONE, timeOf, ZERO } from "@rhostar/core";
import {
  cheapest,
  idleUntil,
  inEveryWay,
  movesBetween,
  opening,
  type State,
  unfinished,
} from "./moves.ts";

/** The least total cost from `tick` on, over all schedules; with preemption, all on the grid. */
export function bestFinish(jobClass: JobClass, from: State, tick: number): Fraction {
  const ends: State[] = [];
  if (jobClass.preemptive) {
    for (let states = [from]; states.length > 0; tick++) {
      const [start, end] = [timeOf(jobClass, tick) ?? ZERO, timeOf(jobClass, tick + 1)];
      states = cheapest(states.map((state) => idleUntil(state, start)));
      ends.push(...states.filter((state) => unfinished(state).length === 0));
      const going = states.filter((state) => unfinished(state).length > 0);
      states = going.flatMap((state) => movesBetween(jobClass, state, start, end));
    }
  } else {
    const start = idleUntil(from, timeOf(jobClass, tick) ?? ZERO);
    ends.push(...inEveryWay(start, unfinished(from), false, null));
  }
  return ends.map(({ cost }) => cost).reduce(min);
}

/** The offline optimum of an instance of the class, by brute force. */
export function bruteForceOptimum(jobClass: JobClass, jobs: readonly ExactJob[]): Fraction {
  const untouched = jobs.map((job) => ({ ...job, left: ONE }));
  return bestFinish(jobClass, { ...opening(jobClass), jobs: untouched }, 0);
}
