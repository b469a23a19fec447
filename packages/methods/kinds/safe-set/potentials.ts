import type {
  OnlineState,
  PeriodGame,
  PeriodMove,
} from "@rhostar/checker/kinds/safe-set/period-game.ts";
import {
  MOST_POTENTIAL,
  PotentialTable,
} from "@rhostar/checker/kinds/safe-set/period-potentials.ts";

/** When a block of potentials was last worked out, and when it last rose, in blocks worked out so far. */
interface Stamps {
  computed: number;
  rose: number;
}

/** Raises a game's potentials from below until they cover every move: value iteration. */
export class PotentialIteration {
  readonly values: Int32Array;
  /** Whether a potential has reached the top of its range. Then the ratio is too low for the table. */
  diverged = false;
  private readonly potentials: PotentialTable;
  private readonly stamps: readonly Stamps[];
  private clock = 0;

  constructor(
    private game: PeriodGame,
    private readonly onProgress?: (positions: number) => void,
  ) {
    this.potentials = new PotentialTable(game);
    this.values = new Int32Array(this.potentials.length).fill(-MOST_POTENTIAL);
    // Stopping is worth 0. Without that, the first round would have nothing to build on.
    for (let row = 0; row < this.values.length; row += this.potentials.promises) {
      this.values[row] = 0;
    }
    this.stamps = Array.from({ length: 2 * game.rule.table.length }, () => ({
      computed: 0,
      rose: 0,
    }));
  }

  /** Goes on with a game that has a smaller table. Potentials never fall. */
  shrinkTo(game: PeriodGame): void {
    this.game = game;
    for (const stamps of this.stamps) stamps.computed = 0;
  }

  /** One round over the states in which no machine is blocked. Returns whether any potential rose. */
  raiseUnblocked(): boolean {
    const level = this.settleLevelMachines();
    return this.raiseLeads(2, false) || level;
  }

  /** Blocked states lead only to smaller leads, or to unblocked ones, so one round settles them. */
  raiseBlocked(): void {
    this.raiseLeads(1, true);
  }

  /** Whether the potentials so far cover the periods that begin with the machines free at these cells. */
  covers(cell: number, other: number): boolean {
    return this.potentials.coversStart(this.game, this.values, cell, other);
  }

  /** Leads 0 and 1 follow each other for as long as no job is started, which takes many rounds. */
  private settleLevelMachines(): boolean {
    const states = [0, 1].map((lead) => ({ lead, blocked: false }));
    const moves = states.map((state) => this.game.moves(state));
    for (let rounds = 0; ; rounds++) {
      const rose = states.map((state, index) => this.raise(state, moves[index])).includes(true);
      if (!rose || this.diverged) return rose || rounds > 0;
    }
  }

  private raiseLeads(first: number, blocked: boolean): boolean {
    let rose = false;
    for (let lead = first; lead < this.game.rule.table.length && !this.diverged; lead++) {
      const state = { lead, blocked };
      if (this.raise(state, this.game.moves(state))) rose = true;
    }
    return rose;
  }

  /** Raises a state's block. A move needs no second look until the block that it leads to has risen. */
  private raise(state: OnlineState, moves: readonly PeriodMove[]): boolean {
    const { game, values, potentials } = this;
    const stamps = this.stampsOf(state);
    const stale = moves.filter(
      (move) => this.stampsOf(game.after(state, move)).rose >= stamps.computed,
    );
    if (stale.length === 0) return false;
    stamps.computed = ++this.clock;
    this.onProgress?.(this.clock * potentials.blockLength);

    if (!potentials.raise(game, values, state, stale)) return false;
    stamps.rose = this.clock;
    const block = potentials.block(values, state);
    // The first potential of a row, for no promise, is its highest.
    for (let row = 0; row < block.length; row += potentials.promises) {
      if (block[row] === MOST_POTENTIAL) this.diverged = true;
    }
    return true;
  }

  private stampsOf({ lead, blocked }: OnlineState): Stamps {
    return this.stamps[2 * lead + Number(blocked)];
  }
}

/**
 * The least potentials that cover every move. If any potentials prove a game's ratio, these do, so
 * a map that was valid once stays valid whatever becomes of this solver.
 */
export function leastPotentials(
  game: PeriodGame,
  onProgress?: (positions: number) => void,
): Int32Array {
  const iteration = new PotentialIteration(game, onProgress);
  while (iteration.raiseUnblocked() && !iteration.diverged);
  iteration.raiseBlocked();
  return iteration.values;
}
