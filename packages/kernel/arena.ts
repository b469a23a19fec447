import {
  approximate,
  type Fraction,
  type JobClass,
  type JobType,
  timeOf,
  ZERO,
} from "@rhostar/core";
import { type Rules, scoringOf, SearchState, type Visit } from "@rhostar/plugin/environment";
import { longestDuration } from "./class-facts.ts";

/** Called every few thousand positions, with their number so far. */
export type Heartbeat = (positions: number) => void;

export const HEARTBEAT_PERIOD = 1 << 13;

/**
 * The exact time of every tick from `firstDate` on, far enough that `maxJobs` of these jobs,
 * released by `lastDate`, end before the last slice begins.
 */
export function tickTimesOf(
  jobClass: JobClass,
  firstDate: number,
  lastDate: number,
  jobs: readonly JobType[],
): Fraction[] {
  const { splits, maxJobs } = jobClass;
  const makespan = (timeOf(jobClass, lastDate * splits) ?? ZERO).add(
    longestDuration(jobs).mul(maxJobs),
  );
  const tickTimes: Fraction[] = [];
  for (let tick = firstDate * splits; ; tick++) {
    const time = timeOf(jobClass, tick);
    if (time === null) return tickTimes;
    tickTimes.push(time);
    // Without preemption the slices after a move's own never matter.
    const covered = !jobClass.preemptive || time.gt(makespan);
    if (covered && tick >= (lastDate + 1) * splits) return tickTimes;
  }
}

/** Times in the doubles of the search, `unit` to one. */
export function inUnits(times: readonly (Fraction | null)[], unit: Fraction): number[] {
  return times.map((time) => (time ? approximate(time.mul(unit)) : Infinity));
}

export function newSearchState(
  jobClass: JobClass,
  tickTimes: readonly Fraction[],
  unit: Fraction,
): SearchState {
  const times = Float64Array.from(inUnits([...tickTimes, null], unit));
  const { machines, maxJobs, objective } = jobClass;
  return new SearchState(machines, times, maxJobs, objective && scoringOf(objective));
}

/** Visits every way to use the slices from `tick` up to `endTick`. */
export function movesUntil(
  rules: Rules,
  state: SearchState,
  tick: number,
  endTick: number,
  visit: Visit,
): boolean {
  if (tick + 1 === endTick) return rules.moves(state, tick, visit);
  return rules.moves(state, tick, (cost) =>
    movesUntil(rules, state, tick + 1, endTick, (more) => visit(state.combined(cost, more))),
  );
}

/**
 * Sorts the values from `offset` on, one a machine, within each group of alike machines. Two
 * positions that are mirror images then look the same.
 */
export function sortAlike(values: Float64Array, offset: number, alike: readonly number[]): void {
  for (let machine = 1; machine < alike.length; machine++) {
    const value = values[offset + machine];
    let hole = machine;
    for (let before = machine - 1; before >= alike[machine]; before--) {
      if (alike[before] !== alike[machine]) continue;
      if (values[offset + before] <= value) break;
      values[offset + hole] = values[offset + before];
      hole = before;
    }
    values[offset + hole] = value;
  }
}
