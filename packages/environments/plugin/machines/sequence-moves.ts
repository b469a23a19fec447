import { ROUNDING } from "@rhostar/core";
import { DONE, type SearchState } from "../environment/search-state.ts";
import type { Visit } from "../environment/service.ts";
import { isCandidate } from "./candidates.ts";

/** As a lowest rank for the next machine: one above that of this machine's first job. */
const ABOVE_FIRST = -1;

/**
 * Moves in which each machine runs a sequence of jobs back to back, each starting before the
 * slice ends. Without preemption the last one runs on. With preemption it is cut off, and a job
 * may only be left waiting for a machine that is busy to the end.
 */
export class SequenceMoves {
  // The call in progress. A visit may make another, after which these are put back.
  private state!: SearchState;
  private tick = 0;
  private visit!: Visit;

  /** @param linear Whether the objective is linear, so that Smith's order is the cheapest. */
  constructor(
    private readonly alike: readonly number[],
    private readonly preemptive: boolean,
    private readonly linear: boolean,
  ) {}

  visitAll(state: SearchState, tick: number, visit: Visit): boolean {
    const { state: outerBoard, tick: outerTick, visit: outerVisit } = this;
    this.enter(state, tick, visit);
    const stopped = this.fill(0, 0, 0, 0);
    this.enter(outerBoard, outerTick, outerVisit);
    return stopped;
  }

  private enter(state: SearchState, tick: number, visit: Visit): void {
    this.state = state;
    this.tick = tick;
    this.visit = visit;
  }

  private get end(): number {
    return this.state.grid[this.tick + 1];
  }

  /** A job may start before this time: the end of the slice, less rounding. */
  private get deadline(): number {
    return this.end * (1 - ROUNDING);
  }

  /**
   * Gives sequences to `machine` and those after it. Of two neighbours that are alike and free at
   * one time, the first starts with the job of lower rank, which leaves mirror images out.
   *
   * @param taken The jobs, as bits, that already have a machine in this move.
   * @param lowest The lowest rank that the first job of `machine` may have.
   */
  private fill(machine: number, cost: number, taken: number, lowest: number): boolean {
    const { state, alike } = this;
    for (; machine < state.machines; machine++) {
      const now = this.freeAt(machine);
      const mirrored =
        machine + 1 < state.machines &&
        alike[machine + 1] === alike[machine] &&
        this.freeAt(machine + 1) === now;
      const nextLowest = mirrored ? ABOVE_FIRST : 0;
      if (now < this.deadline && this.extend(machine, cost, taken, lowest, nextLowest, 0)) {
        return true;
      }
      lowest = mirrored ? state.count : 0;
    }
    return !(this.preemptive && this.someJobWaitsInVain(taken)) && this.visit(cost);
  }

  /**
   * Adds a job to a machine's sequence. Jobs that end inside the slice lead to one position in
   * any order, so under a linear objective they come in Smith's: by rising time per weight.
   */
  private extend(
    machine: number,
    cost: number,
    taken: number,
    lowest: number,
    nextLowest: number,
    lastTimePerWeight: number,
  ): boolean {
    const { state } = this;
    const free = state.free[machine];
    const now = this.freeAt(machine);
    const mark = state.planned;
    for (let rank = lowest; rank < state.count; rank++) {
      const job = state.order[rank];
      if (state.release[job] > this.tick || !isCandidate(state, rank, taken)) continue;
      const time = state.timeLeft(job, machine);
      const timePerWeight = this.linear ? time / state.weight[job] : 0;
      const finish = now + time;
      const roomAfter = finish < this.deadline;
      if (time === Infinity || (roomAfter && timePerWeight < lastTimePerWeight)) continue;

      const left = state.left[job];
      const cut = this.preemptive && finish > this.end * (1 + ROUNDING);
      if (cut) state.process(job, machine, this.end - now);
      else state.left[job] = DONE;
      state.free[machine] = this.preemptive && !roomAfter ? this.end : finish;
      state.assign(this.tick, job, machine);

      const total = cut ? cost : state.charge(cost, job, finish);
      const placed = taken | (1 << job);
      const floor = nextLowest === ABOVE_FIRST ? rank + 1 : nextLowest;
      const stop =
        (roomAfter && this.extend(machine, total, placed, 0, floor, timePerWeight)) ||
        this.fill(machine + 1, total, placed, floor);

      state.planned = mark;
      state.free[machine] = free;
      state.left[job] = left;
      if (stop) return true;
    }
    return false;
  }

  private freeAt(machine: number): number {
    return Math.max(this.state.free[machine], this.state.grid[this.tick]);
  }

  private someJobWaitsInVain(taken: number): boolean {
    const { state } = this;
    for (let job = 0; job < state.count; job++) {
      if (state.left[job] === DONE || taken & (1 << job) || state.release[job] > this.tick) {
        continue;
      }
      const queued = state.free.some(
        (free, machine) => free >= this.deadline && state.duration(job, machine) < Infinity,
      );
      if (!queued) return true;
    }
    return false;
  }
}
