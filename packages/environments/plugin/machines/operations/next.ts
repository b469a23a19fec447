import { DONE, type SearchState } from "../../environment/search-state.ts";
import { isCandidate } from "../candidates.ts";
import type { Timings } from "./timings.ts";

/** In a plan, the tick of each entry of an operation but its first. It has one for each job and machine. */
export const SAME_OPERATION = -1;

/** Which operations may come next. */
export interface OperationWindow {
  readonly tick: number;
  /** Only jobs that are released by this tick may run. */
  readonly released: number;
  /** Any schedule can be listed in order of start, so only that order is tried. */
  readonly notBefore: number;
  readonly before: number;
}

/**
 * Runs each operation that may come next, as early as it can, and calls `visit` while the state
 * shows its result. Returns true as soon as `visit` does.
 */
export function someOperation(
  timings: Timings,
  state: SearchState,
  { tick, released, notBefore, before }: OperationWindow,
  visit: (start: number, cost: number) => boolean,
): boolean {
  const { grid, free, memory, left } = state;
  const jobs: number[] = [];
  const machines: number[] = [];

  function withJobs(firstRank: number, taken: number, ready: number): boolean {
    for (let rank = firstRank; rank < state.count; rank++) {
      const job = state.order[rank];
      if (state.release[job] > released || !isCandidate(state, rank, taken)) continue;
      const later = Math.max(ready, grid[state.release[job]]);
      jobs.push(job);
      // A twin that was released earlier may have a higher rank, so each further job starts over.
      const stop =
        withMachines(0, timings.width(state, jobs), later) ||
        (jobs.length < timings.model.capacity &&
          withJobs(firstOfKind(rank), taken | (1 << job), later));
      jobs.pop();
      if (stop) return true;
    }
    return false;
  }

  function firstOfKind(rank: number): number {
    const { kind, order } = state;
    while (rank > 0 && kind[order[rank - 1]] === kind[order[rank]]) rank--;
    return rank;
  }

  function withMachines(first: number, more: number, earliest: number): boolean {
    if (more === 0) return runFrom(earliest);
    for (let machine = first; machine <= state.machines - more; machine++) {
      if (free[machine] >= before || hasTwin(machine, first)) continue;
      machines.push(machine);
      const stop = withMachines(machine + 1, more - 1, Math.max(earliest, free[machine]));
      machines.pop();
      if (stop) return true;
    }
    return false;
  }

  /** Whether an earlier machine from `first` on is just like this one, from the slice's start on. */
  function hasTwin(machine: number, first: number): boolean {
    const freeAt = (own: number): number => Math.max(free[own], grid[tick]);
    for (let other = first; other < machine; other++) {
      if (memory[other] === memory[machine] && freeAt(other) === freeAt(machine)) return true;
    }
    return false;
  }

  function runFrom(earliest: number): boolean {
    const timing = timings.run(state, jobs, machines, earliest);
    if (!timing || timing.start < notBefore || timing.start >= before) return false;
    const { planned } = state;
    const held = machines.map((machine) => [free[machine], memory[machine]]);
    let cost = 0;
    for (const job of jobs) {
      left[job] = DONE;
      cost = state.charge(cost, job, timing.end);
      for (const machine of machines) {
        state.assign(state.planned === planned ? tick : SAME_OPERATION, job, machine);
        free[machine] = timing.free;
        if (timing.memory >= 0) memory[machine] = timing.memory;
      }
    }
    const stop = visit(timing.start, cost);
    state.planned = planned;
    for (const job of jobs) left[job] = state.work[job];
    machines.forEach((machine, at) => ([free[machine], memory[machine]] = held[at]));
    return stop;
  }

  return withJobs(0, 0, grid[tick]);
}
