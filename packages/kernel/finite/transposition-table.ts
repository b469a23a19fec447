import { KeyTable, withRoom } from "@rhostar/plugin/environment";
import { sortAlike } from "../arena.ts";
import type { FiniteGame } from "./game.ts";

/** What a search for a forced ratio returns if the algorithm can stay within the threshold. */
export const SAFE = 0;

const SAFE_COST = 0;
const SAFE_THRESHOLD = 1;
const LOST_COST = 2;
const LOST_RATIO = 3;
const FACTS = 4;

/**
 * What a search knows of the positions that it has met. The cost so far is not part of a position:
 * the algorithm is safe up to some cost and lost from some cost on, and the two ends close in as the
 * position recurs.
 */
export class TranspositionTable {
  private readonly positions: KeyTable;
  /** Numbers each pair of a memory and a free time, so that machines can be sorted as single numbers. */
  private readonly machineStates = new KeyTable(2);
  private facts: Float64Array = new Float64Array(64);

  constructor(
    private readonly game: FiniteGame,
    private readonly maxJobs: number,
  ) {
    this.positions = new KeyTable(2 + game.jobClass.machines + maxJobs);
  }

  /** The entry of the game's current position. */
  entryAt(date: number): number {
    const { game, positions } = this;
    const { online, rules, jobClass } = game;
    const { key } = positions;
    const now = online.grid[date * jobClass.splits];
    let column = 0;
    key[column++] = date;
    key[column++] = game.instance();
    for (let machine = 0; machine < online.machines; machine++) {
      const free = Math.max(online.free[machine], now);
      key[column++] = rules.memory ? this.numberOf(online.memory[machine], free) : free;
    }
    sortAlike(key, 2, rules.alike);
    for (let job = 0; job < this.maxJobs; job++) {
      key[column++] = job < online.count ? online.left[job] : 0;
    }
    const entry = FACTS * positions.intern();
    this.facts = withRoom(this.facts, entry + FACTS);
    return entry;
  }

  /** A ratio above the threshold that is known to be forced, or {@link SAFE}; -1 if neither is known. */
  recall(entry: number, cost: number, threshold: number): number {
    const { facts } = this;
    if (facts[entry + LOST_RATIO] > threshold && cost >= facts[entry + LOST_COST]) {
      return facts[entry + LOST_RATIO];
    }
    const safeAt = facts[entry + SAFE_THRESHOLD];
    return safeAt > 0 && safeAt <= threshold && cost <= facts[entry + SAFE_COST] ? SAFE : -1;
  }

  record(entry: number, cost: number, threshold: number, ratio: number): void {
    const { facts } = this;
    facts[entry + (ratio === SAFE ? SAFE_COST : LOST_COST)] = cost;
    if (ratio === SAFE) facts[entry + SAFE_THRESHOLD] = threshold;
    else facts[entry + LOST_RATIO] = ratio;
  }

  private numberOf(memory: number, free: number): number {
    this.machineStates.key[0] = memory;
    this.machineStates.key[1] = free;
    return this.machineStates.intern();
  }
}
