import { ROUNDING } from "@rhostar/core";
import type { Visit } from "@rhostar/plugin/environment";
import { type Heartbeat, HEARTBEAT_PERIOD } from "../arena.ts";
import type { Bookmark } from "../checkpoint.ts";
import type { FiniteGame } from "./game.ts";
import type { Offer } from "./offer.ts";
import { Relaxation } from "./relaxation.ts";
import { SAFE, TranspositionTable } from "./transposition-table.ts";

export { SAFE };

/** The algorithm's cost and the optimum at the end of a play. */
interface PlayCosts {
  readonly cost: number;
  readonly optimum: number;
}

/**
 * Decides whether the adversary can force a ratio above `threshold`, depth first. Each method
 * looks at the game's current position, in which the algorithm has paid `cost`, and returns a
 * ratio above the threshold that the adversary can force, or {@link SAFE}.
 */
export class FiniteSearch {
  /** It may rise at any heartbeat. */
  threshold = 1;
  /** The most jobs that the adversary may use. */
  maxJobs: number;
  /** The plays that beat the threshold, by their ratio. */
  readonly outcomes = new Map<number, PlayCosts>();

  readonly relaxation?: Relaxation;

  private table: TranspositionTable;
  // By date, for the one move that is being chosen there. Made once, as they are needed so often.
  private readonly escapes: readonly Visit[];
  private readonly paidBefore: Float64Array;
  private readonly leastForced: Float64Array;
  private readonly movesTried: Int32Array;
  /** The date of the position at the last heartbeat. */
  private dateAtBeat = 0;
  private stops = 0;
  private nextBeat = HEARTBEAT_PERIOD;

  constructor(
    readonly game: FiniteGame,
    private readonly heartbeat: Heartbeat,
  ) {
    this.maxJobs = game.jobClass.maxJobs;
    this.table = new TranspositionTable(game, this.maxJobs);
    this.escapes = game.offers.map((_, date) => (cost) => this.isEscape(date, cost));
    this.paidBefore = new Float64Array(game.offers.length);
    this.leastForced = new Float64Array(game.offers.length);
    this.movesTried = new Int32Array(game.offers.length);
    // A repertoire leaves the adversary so few choices that the relaxation would be the larger game.
    if (game.additivity.relaxable && !game.repertoire) this.relaxation = new Relaxation(game);
  }

  /** How many positions it has looked at. */
  get visits(): number {
    return this.stops + (this.relaxation?.visits ?? 0);
  }

  /** What the algorithm may still pay if no more jobs come, less a margin for rounding. */
  creditAt(cost: number): number {
    return this.threshold * this.game.optimum() * (1 - ROUNDING) - cost;
  }

  /** Whether the algorithm is safe even in the {@link Relaxation}. */
  private isAmplySafe(date: number, cost: number): boolean {
    const { relaxation, threshold } = this;
    const { length } = this.game.released;
    if (!relaxation || length === 0) return false;
    return relaxation.isCovered(date, this.maxJobs - length, threshold, this.creditAt(cost));
  }

  /** Lets the adversary use so many jobs, and open only with `first`. Only the relaxation is kept. */
  restrictTo(maxJobs: number, first: Offer): void {
    this.maxJobs = maxJobs;
    this.game.restart(first);
    this.table = new TranspositionTable(this.game, maxJobs);
  }

  /** The adversary is to move at `date`, and may also stop. */
  atDate(date: number, cost: number): number {
    if (this.game.released.length === this.maxJobs) return this.afterStop(date, cost);
    if (this.isAmplySafe(date, cost)) return SAFE;
    const entry = this.table.entryAt(date);
    const known = this.table.recall(entry, cost, this.threshold);
    if (known >= 0) return known;
    const ratio = this.afterStop(date, cost) || this.inBatch(date, 0, cost);
    this.table.record(entry, cost, this.threshold, ratio);
    return ratio;
  }

  /** The adversary releases nothing more, and the algorithm finishes as well as it can. */
  afterStop(date: number, cost: number, optimumAtLeast?: number): number {
    this.stops++;
    if (this.visits >= this.nextBeat) this.beat(date);
    const { game, threshold } = this;
    // Nearly always the first schedule that comes to mind settles it, against a mere bound.
    const allowed = threshold * (optimumAtLeast ?? game.optimum()) * (1 - ROUNDING);
    const { costsAdd } = game.additivity;
    const enough = costsAdd ? allowed - cost : cost <= allowed ? allowed : -Infinity;
    const finish = game.finish(date, enough);
    if (finish <= enough) return SAFE;
    const optimum = game.optimum();
    const total = game.online.combined(cost, finish);
    const ratio = total === optimum ? 1 : total / optimum;
    if (ratio <= threshold) return SAFE;
    this.outcomes.set(ratio, { cost: total, optimum });
    return ratio;
  }

  /** The adversary may add offers from number `first` on to this date's batch, or end the batch. */
  inBatch(date: number, first: number, cost: number): number {
    const { game } = this;
    const offers = game.offers[date];
    const optimum = game.optimum();
    for (let index = first; index < offers.length; index++) {
      if (!game.allows(offers[index])) continue;
      game.push(offers[index]);
      const atLeast = game.additivity.superadditive
        ? game.online.combined(optimum, offers[index].leastCost)
        : undefined;
      const ratio = this.afterOffer(date, index, cost, atLeast);
      game.pop();
      if (ratio !== SAFE) return ratio;
    }
    return this.afterBatch(date, cost);
  }

  /** Offer number `index` has just joined the batch. */
  afterOffer(date: number, index: number, cost: number, optimumAtLeast?: number): number {
    const ratio = this.afterStop(date, cost, optimumAtLeast);
    if (ratio !== SAFE || this.game.released.length === this.maxJobs) return ratio;
    return this.isAmplySafe(date, cost) ? SAFE : this.inBatch(date, index, cost);
  }

  /** The algorithm is to move. If no more can come it finishes, which a stop has covered. */
  afterBatch(date: number, cost: number): number {
    if (this.game.isOver(date)) return SAFE;
    this.paidBefore[date] = cost;
    this.leastForced[date] = Infinity;
    this.movesTried[date] = 0;
    return this.game.moves(date, this.escapes[date]) ? SAFE : this.leastForced[date];
  }

  /** Where a search from the first date is. Only a heartbeat may ask. */
  get place(): Omit<Bookmark, "task"> {
    const { game, threshold } = this;
    const batches = game.offers
      .slice(0, this.dateAtBeat + 1)
      .map((offers) =>
        game.released.map((offer) => offers.indexOf(offer)).filter((index) => index >= 0),
      );
    const moves = batches.slice(1).map((_, date) => {
      const least = this.outcomes.get(this.leastForced[date]);
      return { number: this.movesTried[date], ...(least && { least }) };
    });
    return { threshold, batches, moves };
  }

  /** As `atDate(0, 0)`, but it passes over all that comes before a bookmark. */
  resume({ batches, moves }: Bookmark): number {
    const { game } = this;

    /** So many jobs of this date's batch are out. */
    const fromBatch = (date: number, count: number, cost: number): number => {
      const index = batches[date].at(count);
      if (index !== undefined) {
        game.push(game.offers[date][index]);
        const ratio = fromBatch(date, count + 1, cost);
        game.pop();
        return ratio || this.inBatch(date, index + 1, cost);
      }
      if (date < moves.length) return fromMove(date, cost);
      if (count === 0) return this.atDate(date, cost);
      return this.afterOffer(date, batches[date][count - 1], cost);
    };

    const fromMove = (date: number, cost: number): number => {
      const { number, least } = moves[date];
      this.paidBefore[date] = cost;
      this.leastForced[date] = least ? least.cost / least.optimum : Infinity;
      this.movesTried[date] = number;
      if (least) this.outcomes.set(this.leastForced[date], least);
      let seen = 0;
      const escaped = game.moves(date, (more) => {
        if (seen++ < number) return false;
        if (seen > number + 1) return this.isEscape(date, more);
        const ratio = fromBatch(date + 1, 0, game.online.combined(cost, more));
        this.leastForced[date] = Math.min(this.leastForced[date], ratio);
        this.movesTried[date]++;
        return ratio === SAFE;
      });
      return escaped ? SAFE : this.leastForced[date];
    };

    return fromBatch(0, 0, 0);
  }

  private beat(date: number): void {
    this.dateAtBeat = date;
    this.nextBeat = this.visits + HEARTBEAT_PERIOD;
    this.heartbeat(this.visits);
  }

  /** Whether the move in the search state, made at `date`, keeps the algorithm safe. */
  private isEscape(date: number, cost: number): boolean {
    const ratio = this.atDate(date + 1, this.game.online.combined(this.paidBefore[date], cost));
    this.leastForced[date] = Math.min(this.leastForced[date], ratio);
    this.movesTried[date]++;
    return ratio === SAFE;
  }
}
