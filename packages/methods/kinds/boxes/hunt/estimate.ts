import { bestEnding } from "./ending.ts";
import { progressBy } from "./priorities.ts";
import type { ScriptStage } from "./stage.ts";

/** What an algorithm has left when it is observed, and what it has paid. */
export interface Observation {
  readonly left: readonly number[];
  readonly paid: number;
}

/** The best reply that was found to a stage, and the ratio that the adversary then still forces. */
export interface Escape extends Observation {
  readonly ratio: number;
}

export const OPENING: Observation = { left: [], paid: 0 };

/** The shares at which a way of dividing time between two jobs is tried first. */
const SHARES = [0.2, 0.4, 0.6, 0.8];

/** Each step of a golden-section search tries a point this share of the way into the wider side. */
const GOLDEN = (3 - Math.sqrt(5)) / 2;
const GOLDEN_STEPS = 10;

/** Two amounts of work that differ by no more than this are the same. */
const SAME_WORK = 1e-9;

/** A division of time is not refined if its samples are worse than the best reply by this much. */
const HOPELESS = 0.015;

/**
 * Estimates what a script forces, by alpha-beta search. The algorithm follows an order of priority,
 * or divides its time between two orders that differ in two jobs. That is far quicker than boxes, but
 * no proof: the estimate is too high where a third job needs a share too.
 */
export class Estimator {
  /** How many positions it has looked at. */
  work = 0;

  /** @param mostWork Past this, every reply is taken to escape. */
  constructor(
    private readonly weighted: boolean,
    private readonly mostWork = Infinity,
  ) {}

  /** It returns at the first reply with a ratio of `floor` or less. Of ratios above `ceiling` it knows only that. */
  escape(stage: ScriptStage, from: Observation, floor = 1, ceiling = Infinity): Escape {
    const before = stage.withBatch(from.left);
    let best: Escape = { ...from, ratio: Infinity };
    const judge = (left: readonly number[]): number => {
      if (best.ratio <= floor) return Infinity;
      const position = { left, paid: from.paid + stage.paidFor(before, left) };
      const ratio = this.forced(stage, position, floor, Math.min(ceiling, best.ratio));
      if (ratio < best.ratio) best = { left, paid: position.paid, ratio };
      return ratio;
    };

    const corners = progressBy(stage, { left: before, paid: 0, slots: [] }).map(({ left }) => left);
    const atCorners = corners.map(judge);
    const edges = corners.flatMap((a, first) =>
      corners.slice(0, first).flatMap((b, second) => {
        if (a.filter((work, job) => Math.abs(work - b[job]) > SAME_WORK).length !== 2) return [];
        const at = (share: number): number =>
          judge(a.map((work, job) => work + share * (b[job] - work)));
        const ratios = [atCorners[first], ...SHARES.map(at), atCorners[second]];
        return { at, ratios, least: Math.min(...ratios) };
      }),
    );
    for (const { at, ratios, least } of edges.sort((a, b) => a.least - b.least)) {
      if (best.ratio <= floor || least > Math.min(ceiling, best.ratio) + HOPELESS) break;
      const inner = ratios.slice(1, -1);
      const middle = inner.indexOf(Math.min(...inner));
      goldenSection(at, SHARES[middle], inner[middle], SHARES[0]);
    }
    return best;
  }

  /** The best that the adversary can do once it has observed this position. */
  private forced(
    stage: ScriptStage,
    position: Observation,
    floor: number,
    ceiling: number,
  ): number {
    if (++this.work > this.mostWork) return 1;
    let { ratio } = bestEnding(stage, stage.backlog(position.left, position.paid), this.weighted);
    for (const next of stage.next) {
      if (ratio >= ceiling) break;
      ratio = Math.max(ratio, this.escape(next, position, Math.max(floor, ratio), ceiling).ratio);
    }
    return ratio;
  }
}

/** Closes in on the least value within `reach` of a point whose value is known. */
function goldenSection(
  at: (x: number) => number,
  middle: number,
  least: number,
  reach: number,
): void {
  let [low, high] = [middle - reach, middle + reach];
  for (let step = 0; step < GOLDEN_STEPS; step++) {
    const x = middle + GOLDEN * (high - middle > middle - low ? high - middle : low - middle);
    const value = at(x);
    if (value < least) {
      [low, middle, high, least] = x > middle ? [middle, x, high, value] : [low, x, middle, value];
    } else if (x > middle) high = x;
    else low = x;
  }
}
