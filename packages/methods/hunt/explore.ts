import type { Forced, Probed } from "@rhostar/kernel";
import { Effect } from "effect";
import { Archive, type Elite } from "./archive.ts";
import type { Candidate } from "./candidate.ts";
import type { Variations } from "./variations.ts";

export interface Climb<E> {
  readonly variations: Variations;
  readonly start?: Candidate;
  /** How many candidates to try. */
  readonly trials: number;
  readonly probe: (candidate: Candidate, floor: number, budget: number) => Effect.Effect<Probed, E>;
  /** Is told of every trial, and of what it forced if that is the best so far. */
  readonly onTrial: (
    trial: number,
    candidate: Candidate,
    record?: Forced,
  ) => Effect.Effect<void, E>;
}

/** The most positions that the first probe of a fresh candidate may take. */
const FRESH_BUDGET = 400_000;
/** No trial is to cost more than one part in this many of the hunt so far. */
const SHARE = 400;
/** A candidate is left alone after this many changes in a row that gained nothing. */
const PATIENCE = 30;
/** A doubling of the work must gain this share of the ratio's excess over 1. */
const PRICE = 0.002;

/**
 * Iterated local search: take an elite from the archive, or now and then a fresh candidate; give the
 * adversary more options; then nudge the numbers and thin the options out while that pays.
 */
export const climb = Effect.fnUntraced(function* <E>({
  variations,
  start,
  trials,
  probe,
  onTrial,
}: Climb<E>): Effect.fn.Return<void, E> {
  const archive = new Archive();
  let [trial, spent, spentOnFresh, record] = [0, 0, 0, 1];

  const attempt = Effect.fnUntraced(function* (
    candidate: Candidate,
    floor: number,
    budget: number,
  ) {
    const probed = yield* probe(candidate, Math.max(floor, 1 + 1e-9), budget);
    const work = setUpCost(candidate) + probed.work;
    const ratio = probed.forced?.ratio ?? 0;
    spent += work;
    yield* onTrial(++trial, candidate, ratio > record ? probed.forced : undefined);
    record = Math.max(record, ratio);
    if (!probed.forced) return undefined;
    archive.add({ candidate, ratio, work });
    return { candidate, ratio, work };
  });

  /** So many times some work, unless that is more than one trial should take at this stage. */
  const affordable = (work: number, times: number): number =>
    Math.min(times * work, Math.max(1.3 * work, spent / SHARE));

  const tune = Effect.fnUntraced(function* (first: Elite | undefined) {
    if (!first) return;
    let [current, trail] = [first, [first.candidate]];
    for (let idle = 0; idle < PATIENCE && trial < trials; idle++) {
      const { candidate, ratio, work } = current;
      const price = PRICE * (ratio - 1);
      const thins = variations.below(6) === 0;
      const changed = thins
        ? variations.thinned(candidate)
        : trail.length > 1 && variations.below(4) === 0
          ? variations.extended(trail[variations.below(trail.length - 1)], candidate)
          : variations.nudged(candidate);
      const next = yield* attempt(changed, ratio - (thins ? price : 1e-7), affordable(work, 3));
      if (!next) continue;
      const gain = next.ratio - ratio - (thins ? price * Math.log2(next.work / work) : 0);
      if (gain < 0) continue;
      [current, trail] = [next, thins ? [changed] : [...trail.slice(-8), changed]];
      if (gain > price / 20) idle = -1;
    }
  });

  if (start) yield* tune(yield* attempt(start, 1, Infinity));
  while (trial < trials) {
    const before = spent;
    const niche =
      spentOnFresh * (start ? 32 : 8) < spent
        ? undefined
        : archive.next(start ? Infinity : spent / SHARE);
    if (niche) {
      const { candidate, ratio, work } = niche.best;
      let grown = candidate;
      for (let kicks = variations.below(4); kicks > 0; kicks--) grown = variations.grown(grown);
      yield* tune(yield* attempt(grown, 1 + 0.97 * (ratio - 1), affordable(work, 16)));
      niche.spent += spent - before;
    } else {
      yield* tune(yield* attempt(variations.fresh(), 1, FRESH_BUDGET));
      spentOnFresh += spent - before;
    }
  }
});

/** About how many positions take as long as spelling a class out. */
function setUpCost({ types, dates }: Candidate): number {
  return 2000 + 50 * types.length * dates.length;
}
