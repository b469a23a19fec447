import { ROUNDING } from "@rhostar/core";
import { DONE, type SearchState } from "../environment/search-state.ts";
import type { Visit } from "../environment/service.ts";
import { isCandidate } from "./candidates.ts";

/** Machines on which a job's duration is its size over their speed. */
export interface Ranking {
  readonly fastestFirst: readonly number[];
  readonly identical: boolean;
}

/** A job on a machine, with the work that it had left when it got there. */
const [JOB, MACHINE, LEFT, RUN] = [0, 1, 2, 3];

/**
 * Preemptive moves in which the machines follow one priority order for the whole slice, and a
 * higher priority gets a faster machine. The order is chosen a job at a time, whenever a machine
 * falls vacant, so orders that differ only in jobs that never run are visited once.
 */
export class PriorityMoves {
  // The call in progress. A visit may make another, after which these are put back.
  private state!: SearchState;
  private tick = 0;
  private endTick = 0;
  private visit!: Visit;
  /** A stack of runs. Those of one moment lie together, from some `base` up to some `top`. */
  private readonly runs: number[] = [];
  private used = 0;

  constructor(private readonly ranking: Ranking) {}

  /** The slice runs from `tick` to `endTick`. */
  visitAll(state: SearchState, tick: number, endTick: number, visit: Visit): boolean {
    const { state: outerState, tick: outerTick, endTick: outerEnd, visit: outerVisit, used } = this;
    this.enter(state, tick, endTick, visit);
    const stopped = this.admit(used, used, state.grid[tick], 0, 0, 0);
    this.enter(outerState, outerTick, outerEnd, outerVisit);
    this.used = used;
    return stopped;
  }

  private enter(state: SearchState, tick: number, endTick: number, visit: Visit): void {
    this.state = state;
    this.tick = tick;
    this.endTick = endTick;
    this.visit = visit;
  }

  /**
   * Fills the vacant machines at time `now`. On identical machines the order among jobs that
   * start together does not matter, so they come by rank, from `lowest` up.
   */
  private admit(
    base: number,
    top: number,
    now: number,
    cost: number,
    taken: number,
    lowest: number,
  ): boolean {
    const { state, tick } = this;
    const { fastestFirst, identical } = this.ranking;
    const busy = (top - base) / RUN;
    if (busy === state.machines) return this.advance(base, top, now, cost, taken);

    const mark = state.planned;
    const machine = identical ? this.vacantMachine(base, top) : fastestFirst[busy];
    let waiting = false;
    for (let rank = 0; rank < state.count; rank++) {
      const job = state.order[rank];
      if (state.release[job] > tick || !isCandidate(state, rank, taken)) continue;
      waiting = true;
      if (rank < lowest) continue;
      if (identical) state.assign(tick, job, machine);
      // Where speeds differ, the job moves up as those before it finish.
      else for (let place = 0; place <= busy; place++) state.assign(tick, job, fastestFirst[place]);
      const next = this.push(top, job, machine);
      const stop = this.admit(base, next, now, cost, taken | (1 << job), identical ? rank + 1 : 0);
      state.planned = mark;
      if (stop) return true;
    }
    return !waiting && this.advance(base, top, now, cost, taken);
  }

  /** Lets the machines run until a job finishes or the slice ends. */
  private advance(base: number, top: number, now: number, cost: number, taken: number): boolean {
    const { state, runs } = this;
    const { fastestFirst, identical } = this.ranking;
    const end = state.grid[this.endTick];
    let until = end;
    for (let run = base; run < top; run += RUN) {
      until = Math.min(until, now + state.timeLeft(runs[run + JOB], runs[run + MACHINE]));
    }

    let still = top;
    for (let run = base; run < top; run += RUN) {
      const job = runs[run + JOB];
      const machine = runs[run + MACHINE];
      const finish = now + state.timeLeft(job, machine);
      if (finish <= until * (1 + ROUNDING)) {
        cost = state.charge(cost, job, finish);
        state.left[job] = DONE;
      } else {
        state.process(job, machine, until - now);
        still = this.push(still, job, identical ? machine : fastestFirst[(still - top) / RUN]);
      }
    }
    this.used = top;
    const goesOn = top > base && until < end * (1 - ROUNDING);
    const stop = goesOn ? this.admit(top, still, until, cost, taken, 0) : this.visit(cost);
    for (let run = base; run < top; run += RUN) state.left[runs[run + JOB]] = runs[run + LEFT];
    return stop;
  }

  /** Returns the new top. */
  private push(top: number, job: number, machine: number): number {
    this.runs[top + JOB] = job;
    this.runs[top + MACHINE] = machine;
    this.runs[top + LEFT] = this.state.left[job];
    return top + RUN;
  }

  private vacantMachine(base: number, top: number): number {
    for (let machine = 0; ; machine++) {
      let run = base;
      while (run < top && this.runs[run + MACHINE] !== machine) run += RUN;
      if (run === top) return machine;
    }
  }
}
