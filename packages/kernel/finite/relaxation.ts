import { spreadOf } from "@rhostar/core";
import { DONE, KeyTable, withRoom } from "@rhostar/plugin/environment";
import { sortAlike } from "../arena.ts";
import type { FiniteGame } from "./game.ts";

// What is known of a position's need. A higher ratio lowers it, so only the upper bound outlasts one.
const AT_MOST = 0;
const AT_LEAST = 1;
const AT_LEAST_RATIO = 2;
const FACTS = 3;

/**
 * A game that is harder for the algorithm, and far smaller. A job that is still to come counts
 * towards the optimum only with its least cost, so the past does not matter: one position stands
 * for all the instances that lead to it. Its *need* is the most that the adversary can make of
 *
 *     what the algorithm still pays − ratio · the least costs of the jobs to come.
 *
 * An algorithm that has that much *credit*, which is ratio · optimum − cost so far, is safe.
 */
export class Relaxation {
  /** How many positions it has looked at. */
  visits = 0;
  private ratio = 1;
  private readonly spread: number;
  private readonly positions: KeyTable;
  private facts: Float64Array = new Float64Array(64);

  constructor(private readonly game: FiniteGame) {
    const { machines, maxJobs } = game.jobClass;
    this.spread = spreadOf(game.jobClass);
    this.positions = new KeyTable(1 + machines + (game.jobClass.preemptive ? 2 : 1) * maxJobs);
  }

  /** Whether `credit` covers the need of the game's position, if `room` more jobs may come. */
  isCovered(date: number, room: number, ratio: number, credit: number): boolean {
    if (ratio < this.ratio) this.positions.clear();
    this.ratio = ratio;
    let [lightest, heaviest] = [0, 0];
    for (const { arrival } of this.game.released) {
      lightest = Math.min(lightest, arrival[1]);
      heaviest = Math.max(heaviest, arrival[1]);
    }
    return this.need(date, room, lightest, heaviest, credit) <= credit;
  }

  /**
   * A bound on the need that shows on which side of `credit` it lies: an upper bound if the result
   * is at most `credit`, and a lower one if not.
   *
   * @param lightest The range of the exponents so far, up to `heaviest`.
   */
  private need(
    date: number,
    room: number,
    lightest: number,
    heaviest: number,
    credit: number,
  ): number {
    this.visits++;
    const { game, ratio, spread } = this;
    if (room === 0) return game.finish(date, credit);
    const at = this.lookUp(date, room, lightest, heaviest);
    if (this.facts[at + AT_MOST] <= credit) return this.facts[at + AT_MOST];
    if (this.facts[at + AT_LEAST_RATIO] === ratio && this.facts[at + AT_LEAST] > credit) {
      return this.facts[at + AT_LEAST];
    }

    let need = game.finish(date, credit);
    const offers = game.offers[date];
    for (let index = 0; index < offers.length && need <= credit; index++) {
      const offer = offers[index];
      const low = Math.min(lightest, offer.arrival[1]);
      const high = Math.max(heaviest, offer.arrival[1]);
      if (high - low > spread) continue;
      const cost = -ratio * offer.leastCost;
      game.online.push(offer);
      need = Math.max(
        need,
        plus(cost, this.need(date, room - 1, low, high, credit - cost), credit),
      );
      game.online.pop();
    }
    if (need <= credit && date < game.lastDate) {
      need = Math.max(need, this.afterBatch(date, room, lightest, heaviest, credit));
    }

    this.facts[at + (need <= credit ? AT_MOST : AT_LEAST)] = need;
    if (need > credit) this.facts[at + AT_LEAST_RATIO] = ratio;
    return need;
  }

  private afterBatch(
    date: number,
    room: number,
    lightest: number,
    heaviest: number,
    credit: number,
  ): number {
    let least = Infinity;
    this.game.moves(date, (cost) => {
      const rest = this.need(date + 1, room, lightest, heaviest, credit - cost);
      least = Math.min(least, plus(cost, rest, credit));
      return least <= credit;
    });
    return least;
  }

  /** Where the facts about the current position are. */
  private lookUp(date: number, room: number, lightest: number, heaviest: number): number {
    const { game, positions, spread } = this;
    const { online, jobClass } = game;
    const { key, size } = positions;
    const now = online.grid[date * jobClass.splits];
    const range = heaviest * (spread + 1) - lightest;
    let column = 0;
    key[column++] = (range * game.offers.length + date) * jobClass.maxJobs + room;
    for (let machine = 0; machine < online.machines; machine++) {
      key[column++] = Math.max(online.free[machine], now);
    }
    sortAlike(key, 1, game.rules.alike);
    for (let rank = 0; rank < online.count; rank++) {
      const job = online.order[rank];
      if (online.left[job] === DONE) continue;
      key[column++] = 1 + online.kind[job];
      if (jobClass.preemptive) key[column++] = online.left[job];
    }
    while (column < key.length) key[column++] = 0;

    const at = FACTS * positions.intern();
    if (positions.size > size) {
      this.facts = withRoom(this.facts, at + FACTS);
      this.facts[at + AT_MOST] = Infinity;
      this.facts[at + AT_LEAST_RATIO] = 0;
    }
    return at;
  }
}

/** Adds a cost to a bound that was asked for at `credit − cost`. Rounding must not change its side. */
function plus(cost: number, bound: number, credit: number): number {
  if (bound <= credit - cost) return Math.min(cost + bound, credit);
  return cost + bound > credit ? cost + bound : Infinity;
}
