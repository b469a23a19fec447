import { DONE, type SearchState } from "../environment/search-state.ts";

/**
 * Whether the job at `rank` in the search state's order is worth trying next. It is not if it is done
 * or among the bits of `taken`, nor if a twin comes before it: a job of its kind, with as much
 * work left, and released no later. Trying the twin first loses nothing.
 */
export function isCandidate(state: SearchState, rank: number, taken: number): boolean {
  const { order, kind, left, release } = state;
  const job = order[rank];
  if (left[job] === DONE || taken & (1 << job)) return false;
  for (let before = rank - 1; before >= 0 && kind[order[before]] === kind[job]; before--) {
    const other = order[before];
    if (taken & (1 << other)) continue;
    if (left[other] === left[job] && release[other] <= release[job]) return false;
  }
  return true;
}

/** What the unfinished jobs would cost from time `now` if none of them delayed another. */
export function costWithoutContention(state: SearchState, now: number): number {
  let cost = 0;
  for (let job = 0; job < state.count; job++) {
    if (state.left[job] === DONE) continue;
    const ready = Math.max(now, state.grid[state.release[job]]);
    let soonest = Infinity;
    for (let machine = 0; machine < state.machines; machine++) {
      const finish = Math.max(ready, state.free[machine]) + state.timeLeft(job, machine);
      if (finish < soonest) soonest = finish;
    }
    cost = state.charge(cost, job, soonest);
  }
  return cost;
}
