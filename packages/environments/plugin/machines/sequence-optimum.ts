import { DONE } from "../environment/search-state.ts";
import { costWithoutContention, isCandidate } from "./candidates.ts";
import type { Incumbent } from "./incumbent.ts";

/**
 * The optimum without preemption, by branch and bound. Some optimal schedule takes the jobs in
 * order of their start, and gives each the first free machine among those that are alike; only
 * such schedules are tried.
 */
export class SequenceOptimum {
  private tick = 0;

  constructor(
    private readonly alike: readonly number[],
    private readonly best: Incumbent,
    private readonly linear: boolean,
  ) {}

  /** Completes a schedule that has cost `cost` up to `tick`. Returns true if the search may stop. */
  complete(tick: number, cost: number): boolean {
    const { state } = this.best;
    this.tick = tick;
    return this.branch(state.unfinished(), state.grid[tick], cost);
  }

  /** Under a linear objective, once every job is there, it is so on one machine, and on alike ones if weights are equal. */
  private smithIsOptimal(): boolean {
    const { machines, count, left, release, weight, grid, free } = this.best.state;
    for (let machine = 1; machine < machines; machine++) if (this.alike[machine] > 0) return false;
    const soonest = Math.max(grid[this.tick], free[this.firstFree(0)]);
    let common = 0;
    for (let job = 0; job < count; job++) {
      if (left[job] === DONE) continue;
      if (grid[release[job]] > soonest) return false;
      if (machines > 1 && weight[job] !== (common ||= weight[job])) return false;
    }
    return true;
  }

  /** @param last The rank of the job before, which had `lastWork` a weight. Its twins follow it. */
  private bySmith(cost: number, last = -1, lastWork = -1): boolean {
    const { state } = this.best;
    let first = -1;
    let least = Infinity;
    for (let step = 1; step <= state.count && least > lastWork; step++) {
      const rank = last + step - (last + step < state.count ? 0 : state.count);
      const other = state.order[rank];
      if (state.left[other] === DONE || state.left[other] / state.weight[other] >= least) continue;
      first = rank;
      least = state.left[other] / state.weight[other];
    }
    if (first < 0) return this.best.offer(cost);

    const job = state.order[first];
    const machine = this.firstFree(0);
    const { planned } = state;
    const left = state.left[job];
    const free = state.free[machine];
    const finish = Math.max(state.grid[this.tick], free) + left;
    state.left[job] = DONE;
    state.free[machine] = finish;
    state.assign(this.tick, job, machine);
    const stop = this.bySmith(state.charge(cost, job, finish), first, least);
    state.planned = planned;
    state.free[machine] = free;
    state.left[job] = left;
    return stop;
  }

  private branch(unfinished: number, now: number, cost: number): boolean {
    const { best } = this;
    const { state } = best;
    if (unfinished === 0) return best.offer(cost);
    if (unfinished > 1 && this.linear && this.smithIsOptimal()) return this.bySmith(cost);
    if (
      best.cost < Infinity &&
      state.combined(cost, costWithoutContention(state, now)) >= best.cost
    ) {
      return false;
    }

    const origin = state.grid[this.tick];
    const planned = state.planned;
    for (let rank = 0; rank < state.count; rank++) {
      if (!isCandidate(state, rank, 0)) continue;
      const job = state.order[rank];
      const left = state.left[job];
      const ready = Math.max(origin, state.grid[state.release[job]]);
      for (let group = 0; group < state.machines; group++) {
        if (this.alike[group] !== group) continue;
        const machine = this.firstFree(group);
        const free = state.free[machine];
        const start = Math.max(ready, free);
        const finish = start + state.timeLeft(job, machine);
        if (start < now || finish === Infinity) continue;

        state.left[job] = DONE;
        state.free[machine] = finish;
        state.assign(this.tick, job, machine);
        const stop = this.branch(unfinished - 1, start, state.charge(cost, job, finish));
        state.planned = planned;
        state.free[machine] = free;
        state.left[job] = left;
        // A job that takes no time, and need not wait, is in nobody's way. So it may as well be next.
        if (stop || finish === now) return stop;
      }
    }
    return false;
  }

  private firstFree(group: number): number {
    const { free, machines } = this.best.state;
    let first = group;
    for (let machine = group + 1; machine < machines; machine++) {
      if (this.alike[machine] === group && free[machine] < free[first]) first = machine;
    }
    return first;
  }
}
