import { KeyTable } from "../environment/key-table.ts";
import { DONE, type SearchState } from "../environment/search-state.ts";
import type { Visit } from "../environment/service.ts";
import { costWithoutContention } from "./candidates.ts";
import type { Incumbent } from "./incumbent.ts";
import { SequenceOptimum } from "./sequence-optimum.ts";

/** The ways in which preemptive machines can use the slices of a grid. */
export interface Slices {
  readonly alike: readonly number[];
  /** Whether, with so many jobs waiting, a move may as well last until the next release. */
  lasts(waiting: number): boolean;
  /** Visits the moves for one slice, or for several if a move {@link lasts}. */
  moves(state: SearchState, tick: number, endTick: number, visit: Visit): boolean;
  /** Whether, with every job released, no move from `tick` on beats running jobs whole. */
  sequencesSuffice(state: SearchState, tick: number): boolean;
}

/**
 * The best schedule that a grid's moves can make, by branch and bound. On one machine that is the
 * true optimum: some optimal schedule follows one priority order, and preempts only at releases.
 */
export class GridOptimum {
  /** The positions of this search, and the least cost with which each was reached. */
  private positions = new KeyTable(1);
  private readonly costs: number[] = [];
  private readonly sequences: SequenceOptimum;

  constructor(
    private readonly slices: Slices,
    private readonly best: Incumbent,
    linear: boolean,
  ) {
    this.sequences = new SequenceOptimum(slices.alike, best, linear);
  }

  /** Searches the incumbent's search state from `tick` on. */
  search(tick: number): void {
    const width = 1 + this.best.state.left.length;
    if (this.positions.width === width) this.positions.clear();
    else this.positions = new KeyTable(width);
    this.costs.length = 0;
    this.complete(tick, 0);
  }

  /** Completes a schedule that has cost `cost` up to `tick`. Returns true if the search may stop. */
  private complete(tick: number, cost: number): boolean {
    const { slices, best } = this;
    const { state } = best;
    let nextRelease = Infinity;
    let waiting = 0;
    for (let job = 0; job < state.count; job++) {
      if (state.release[job] > tick) nextRelease = Math.min(nextRelease, state.release[job]);
      else if (state.left[job] !== DONE) waiting++;
    }
    const allReleased = nextRelease === Infinity;
    if (waiting === 0) return allReleased ? best.offer(cost) : this.complete(nextRelease, cost);
    if (allReleased && slices.sequencesSuffice(state, tick)) {
      return this.sequences.complete(tick, cost);
    }
    if (best.cost < Infinity && this.isHopeless(tick, cost)) return false;
    const endTick = !allReleased && slices.lasts(waiting) ? nextRelease : tick + 1;
    return slices.moves(state, tick, endTick, (more) =>
      this.complete(endTick, state.combined(cost, more)),
    );
  }

  private isHopeless(tick: number, cost: number): boolean {
    const { state } = this.best;
    if (state.combined(cost, costWithoutContention(state, state.grid[tick])) >= this.best.cost) {
      return true;
    }
    const { positions, costs } = this;
    positions.key[0] = tick;
    for (let job = 0; job < state.left.length; job++) positions.key[1 + job] = state.left[job];
    const position = positions.intern();
    if (position < costs.length && cost >= costs[position]) return true;
    costs[position] = cost;
    return false;
  }
}
