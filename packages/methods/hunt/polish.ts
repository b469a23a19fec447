import { Effect } from "effect";
import { Climber, type ClimbStep } from "../climb/climber.ts";
import type { Elite } from "./archive.ts";
import type { Candidate } from "./candidate.ts";
import type { Variations } from "./variations.ts";

/** The trials that a hunt has left. */
export interface Trials<E> {
  mayGoOn(): boolean;
  /** So many times some work, unless that is more than one trial should take at this stage. */
  affordable(work: number, times: number): number;
  /** Uses one up. It gives nothing unless the candidate forces more than `floor` within the budget. */
  attempt(candidate: Candidate, floor: number, budget: number): Effect.Effect<Elite | undefined, E>;
}

/** A candidate is left alone after this many changes in a row that gained next to nothing. */
const PATIENCE = 30;

/** Halving the work is worth this share of the ratio's excess over 1. */
const PRICE = 0.002;

/** A gain of no more than one part in so many of that price is next to nothing. */
const PRICE_PARTS = 20;

/** One change in so many takes an option away. Of the others, one in so many extends the trail. */
const ODDS = { thinning: 6, extending: 4 };

/** A trail holds so many candidates before the current one. */
const TRAIL = 8;

/** A changed candidate may take so many times the work. */
const MOST_GROWTH = 3;

/** A probe looks this far below the current ratio, so that a climb can cross a plateau. */
const PLATEAU = 1e-7;

interface Reached extends Elite {
  /** Whether it came about by taking an option away. */
  readonly thinned: boolean;
  /** The last candidates on the way here since an option was taken away, the oldest first. */
  readonly trail: readonly Candidate[];
}

/** Climbs from an elite: nudges its numbers, and thins its options out, while that pays. */
export const polish = Effect.fnUntraced(function* <E>(
  elite: Elite,
  variations: Variations,
  trials: Trials<E>,
): Effect.fn.Return<void, E> {
  const start: Reached = { ...elite, thinned: false, trail: [] };
  const climber = new Climber(start, { judge, patience: PATIENCE });
  while (!climber.isStuck && trials.mayGoOn()) {
    const { current } = climber;
    const thinned = variations.oneIn(ODDS.thinning);
    const next = yield* trials.attempt(
      thinned ? variations.thinned(current.candidate) : moved(current, variations),
      current.ratio - (thinned ? priceAt(current) : PLATEAU),
      trials.affordable(current.work, MOST_GROWTH),
    );
    const trail = thinned ? [] : [...current.trail, current.candidate].slice(-TRAIL);
    climber.consider(next && { ...next, thinned, trail });
  }
});

/** Other numbers: at random, or further in a direction that has paid. */
function moved({ candidate, trail }: Reached, variations: Variations): Candidate {
  return trail.length > 0 && variations.oneIn(ODDS.extending)
    ? variations.extended(variations.pick(trail), candidate)
    : variations.nudged(candidate);
}

/** A thinned candidate may force a little less, if it saves enough work. */
function judge(next: Reached, current: Reached): ClimbStep {
  const price = priceAt(current);
  const doublings = next.thinned ? Math.log2(next.work / current.work) : 0;
  const gain = next.ratio - current.ratio - price * doublings;
  if (gain < 0) return "stay";
  return gain > price / PRICE_PARTS ? "gain" : "drift";
}

function priceAt({ ratio }: Elite): number {
  return PRICE * (ratio - 1);
}
