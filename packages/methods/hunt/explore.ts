import type { Forced, Probed } from "@rhostar/kernel";
import { Effect } from "effect";
import { Archive, type Elite } from "./archive.ts";
import type { Candidate } from "./candidate.ts";
import { polish, type Trials } from "./polish.ts";
import type { Variations } from "./variations.ts";

export interface Exploration<E> {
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

// Work is counted in positions, and not timed, so that one seed gives one hunt on every machine.

/** The most work that the first probe of a fresh candidate may take. */
const FRESH_BUDGET = 400_000;

/** Fresh candidates get one part in so many of all work; less if the user has given a class to start from. */
const FRESH_PARTS = { withoutStart: 8, withStart: 32 };

/** No trial is to take more than one part in so many of the work so far. */
const TRIAL_PARTS = 400;

/** Even so, a changed candidate may always take this many times the work of the one that it came from. */
const LEEWAY = 1.3;

/**
 * A kick gives an elite up to `options` more options. It may then take `work` times as much work, and
 * is dropped unless it keeps the share `kept` of the elite's excess over 1.
 */
const KICK = { options: 3, work: 16, kept: 0.97 };

/** Every class forces 1, so a ratio counts only if it is above that by more than rounding. */
const LEAST_RATIO = 1 + 1e-9;

/** Spelling a class out takes about as long as so many positions: once, and for each type at each date. */
const SET_UP = { once: 2000, perOffer: 50 };

/**
 * Iterated local search: take an elite from the archive and kick it, or now and then take a fresh
 * candidate; then {@link polish} it.
 */
export const explore = Effect.fnUntraced(function* <E>(
  exploration: Exploration<E>,
): Effect.fn.Return<void, E> {
  const { variations, start } = exploration;
  const trials = new ArchivedTrials(exploration);
  const climbFrom = (candidate: Candidate, floor: number, budget: number): Effect.Effect<void, E> =>
    Effect.flatMap(trials.attempt(candidate, floor, budget), (elite) =>
      elite ? polish(elite, variations, trials) : Effect.void,
    );

  if (start) yield* climbFrom(start, 1, Infinity);
  const freshParts = start ? FRESH_PARTS.withStart : FRESH_PARTS.withoutStart;
  let spentOnFresh = 0;
  while (trials.mayGoOn()) {
    const before = trials.spent;
    const isFreshDue = spentOnFresh * freshParts < before;
    // The user's class is worth varying however dear it is.
    const mostWork = start ? Infinity : before / TRIAL_PARTS;
    const niche = isFreshDue ? undefined : trials.archive.next(mostWork);
    if (niche) {
      const { candidate, ratio, work } = niche.best;
      const floor = 1 + KICK.kept * (ratio - 1);
      yield* climbFrom(kicked(candidate, variations), floor, trials.affordable(work, KICK.work));
      niche.spent += trials.spent - before;
    } else {
      yield* climbFrom(variations.fresh(), 1, FRESH_BUDGET);
      spentOnFresh += trials.spent - before;
    }
  }
});

function kicked(candidate: Candidate, variations: Variations): Candidate {
  for (let options = variations.below(KICK.options + 1); options > 0; options--) {
    candidate = variations.grown(candidate);
  }
  return candidate;
}

/** Probes candidates, counts them and their work, and keeps the best. */
class ArchivedTrials<E> implements Trials<E> {
  readonly archive = new Archive();
  /** All work so far. */
  spent = 0;
  private done = 0;
  private record = 1;

  constructor(private readonly exploration: Exploration<E>) {}

  mayGoOn(): boolean {
    return this.done < this.exploration.trials;
  }

  affordable(work: number, times: number): number {
    return Math.min(times * work, Math.max(LEEWAY * work, this.spent / TRIAL_PARTS));
  }

  attempt(
    candidate: Candidate,
    floor: number,
    budget: number,
  ): Effect.Effect<Elite | undefined, E> {
    const { probe, onTrial } = this.exploration;
    return Effect.flatMap(probe(candidate, Math.max(floor, LEAST_RATIO), budget), (probed) => {
      const { forced } = probed;
      const work = setUpWork(candidate) + probed.work;
      const elite = forced && { candidate, ratio: forced.ratio, work };
      const isRecord = forced !== undefined && forced.ratio > this.record;
      this.spent += work;
      if (elite) this.archive.add(elite);
      if (isRecord) this.record = forced.ratio;
      return Effect.as(onTrial(++this.done, candidate, isRecord ? forced : undefined), elite);
    });
  }
}

function setUpWork({ types, dates }: Candidate): number {
  return SET_UP.once + SET_UP.perOffer * types.length * dates.length;
}
