import { approximate } from "@rhostar/core";
import { type OnlineState, type PeriodGame, type PeriodMove, RANGE, SLACK } from "./period-game.ts";

/** Potentials are whole multiples of 1/UNIT, and lie within ±MOST_POTENTIAL of those. */
export const UNIT = 2 ** 20;
export const MOST_POTENTIAL = RANGE * UNIT;

/** Interpolation weights are multiples of 1/PARTS, so two of them times a potential are exact in a double. */
const PARTS = 2 ** 14;

/** How many promises are passed over at a time. Any number is sound. */
const STRIDE = 4;

/**
 * A table with an upper bound on what the rest of a play can pay, from each position on a mesh. It
 * has a block for each online state, in that a row for each pair of loads, and in that an entry for
 * each promise. The offline machines are alike, so one order of a pair will do.
 */
export class PotentialTable {
  readonly mesh: readonly number[];
  readonly promises: number;
  /** How many numbers a block has, and the whole table. */
  readonly blockLength: number;
  readonly length: number;

  constructor({ rule, sizes }: PeriodGame) {
    this.mesh = rule.loads.map(approximate);
    this.promises = sizes.length;
    this.blockLength = pairsOf(this.mesh.length) * this.promises;
    this.length = 2 * rule.table.length * this.blockLength;
  }

  block(values: Int32Array, { lead, blocked }: OnlineState): Int32Array {
    const start = (2 * lead + Number(blocked)) * this.blockLength;
    return values.subarray(start, start + this.blockLength);
  }

  /** Where a block has the row for the loads with these indices. */
  row(i: number, j: number): number {
    return (i <= j ? pairsOf(j) + i : pairsOf(i) + j) * this.promises;
  }

  /** Raises a state's block until it covers stopping and these moves. Returns whether any of it rose. */
  raise(
    game: PeriodGame,
    values: Int32Array,
    state: OnlineState,
    moves = game.moves(state),
  ): boolean {
    const block = new Block(this.block(values, state));
    this.coverAll(game, values, state, this.mesh, moves, block);
    return block.rose;
  }

  /** Whether no period pays more than 0 that begins with the machines busy up to these cells. */
  coversStart(game: PeriodGame, values: Int32Array, cell: number, other: number): boolean {
    const { state, load } = game.start(cell, other);
    const row = new Block(new Int32Array(this.promises).fill(-MOST_POTENTIAL));
    this.coverAll(game, values, state, [load], game.moves(state), row);
    return row.values[0] <= 0;
  }

  private coverAll(
    game: PeriodGame,
    values: Int32Array,
    state: OnlineState,
    loads: readonly number[],
    moves: readonly PeriodMove[],
    block: Block,
  ): void {
    for (let j = 0; j < loads.length; j++) {
      for (let i = 0; i <= j; i++) {
        block.raise(this.row(i, j), game.stop(state, loads[i], loads[j]) * UNIT);
      }
    }
    for (const move of moves) this.cover(game, values, state, loads, move, block);

    // Moves were tried under some promises only. Each of those stands for the lower ones too.
    for (let row = 0; row < block.values.length; row += this.promises) {
      for (let at = row + this.promises - 1; at > row; at--) block.raise(at - 1, block.values[at]);
    }
  }

  /** Raises a block to a move's payoff plus the potential after it. All rounding is upward. */
  private cover(
    game: PeriodGame,
    values: Int32Array,
    state: OnlineState,
    loads: readonly number[],
    move: PeriodMove,
    block: Block,
  ): void {
    const { shift, ...nextState } = game.after(state, move);
    const next = this.block(values, nextState);
    const unit = game.times[shift];
    const firsts = loads.map((load) => this.locate((load + move.work[0]) / unit));
    const seconds = loads.map((load) => this.locate((load + move.work[1]) / unit));
    // A cost is a size times a time, so it scales with the square of the unit.
    const scale = unit * unit;
    // A promise that is met falls to 0. One that is kept falls by `shift`, but not below 0.
    const { rebates } = move;
    const meets = rebates.length > 0;
    const fall = meets ? move.promise : Math.min(shift, this.promises - 1);
    const lowest = Math.max(move.promise, fall);
    const count = meets ? 1 : this.promises - lowest;

    for (let j = 0; j < loads.length; j++) {
      const { index: b, weight: v } = seconds[j];
      for (let i = 0; i <= j; i++) {
        const { index: a, weight: u } = firsts[i];
        const at00 = this.row(a, b) + lowest - fall;
        const at10 = this.row(a + 1, b) + lowest - fall;
        const at01 = this.row(a, b + 1) + lowest - fall;
        const at11 = this.row(a + 1, b + 1) + lowest - fall;
        const at = this.row(i, j) + lowest;
        const payoff = game.payoff(move, loads[i], loads[j]) * UNIT;

        let total = 0;
        for (let l = 0; l < count; l++) {
          const low = (1 - u) * next[at00 + l] + u * next[at10 + l];
          const high = (1 - u) * next[at01 + l] + u * next[at11 + l];
          const rest = scale * ((1 - v) * low + v * high);
          total = payoff + rest + Math.abs(rest) * SLACK;
          block.raise(at + l, total);
          // What bounds a move under one promise bounds it under the higher ones too.
          while (l + STRIDE < count && block.values[at + l + STRIDE] >= total) l += STRIDE;
        }
        for (let l = 1; l < rebates.length; l++) block.raise(at + l, total - rebates[l] * UNIT);
      }
    }
  }

  /**
   * The mesh point below a load, and the weight of the one above. The load is rounded down, and cut
   * off at the top of the mesh, which can only raise its value.
   */
  private locate(load: number): { index: number; weight: number } {
    const { mesh } = this;
    const lowered = Math.max(0, load - SLACK);
    let index = 0;
    while (index < mesh.length - 2 && mesh[index + 1] <= lowered) index++;
    const share = (lowered - mesh[index]) / (mesh[index + 1] - mesh[index]);
    return { index, weight: Math.min(Math.floor(share * PARTS) / PARTS, 1) };
  }
}

function pairsOf(count: number): number {
  return (count * (count + 1)) >> 1;
}

/** Some rows of potentials, which can only be raised. One that would leave the range stops at its top. */
class Block {
  rose = false;

  constructor(readonly values: Int32Array) {}

  raise(at: number, least: number): void {
    if (least <= this.values[at]) return;
    this.values[at] = least <= MOST_POTENTIAL ? Math.ceil(least) : MOST_POTENTIAL;
    this.rose = true;
  }
}
