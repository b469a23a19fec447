import { approximate, type JobClass } from "@rhostar/core";
import { Environment, type Rules } from "@rhostar/plugin/environment";
import { Effect } from "effect";
import type { Highs } from "highs";
import type { Strategy } from "./bounds.ts";
import { betterPlays } from "./boxes/raise.ts";
import { extractBoxes } from "./boxes/strategy.ts";
import { extractAdversary } from "./finite/adversary.ts";
import { FiniteGame } from "./finite/game.ts";
import { endingInBurst, risingWeights } from "./finite/repertoire.ts";
import { FiniteSearch, SAFE } from "./finite/search.ts";
import { loadHighs } from "./linear-program.ts";
import { extractDistribution } from "./randomized/proofs.ts";
import { RandomizedSolver } from "./randomized/solver.ts";

export interface ProbeOptions {
  /** Only a ratio above this is of interest. */
  readonly floor: number;
  /** The most work to spend, in positions. */
  readonly budget: number;
  /** How often the adversary may use each type, as its weights rise. */
  readonly copies?: readonly number[];
  /** Otherwise: how many jobs it picks freely, before it ends with a burst. */
  readonly variety: number;
  /** With preemption: how often it may observe the algorithm. */
  readonly observations: number;
}

/** A ratio that binds all algorithms, as far as doubles can tell. */
export interface Forced {
  readonly ratio: number;
  readonly strategy: () => Strategy;
}

export interface Probed {
  readonly work: number;
  readonly forced?: Forced;
}

class Spent extends Error {}

/** About how many positions of a finite game take as long as one term of a linear program. */
const TERM = 20;

/** Listing fewer than these costs too little to count. Many more would fill the memory. */
const MANY_HISTORIES = 500_000;

/**
 * A quick look at a finite class: the best ratio that a narrow repertoire forces within a budget.
 * Work is counted and not timed, so the answer is the same on every machine.
 */
export const probe = Effect.fnUntraced(function* (
  jobClass: JobClass,
  options: ProbeOptions,
): Effect.fn.Return<Probed, never, Environment> {
  const rules = yield* Environment;
  let work = 0;
  const spend = (total: number): void => {
    if ((work = total) > options.budget) throw new Spent();
  };
  const finds = jobClass.delta
    ? distributions(gameOf(jobClass, rules, options), yield* loadHighs, options, spend)
    : strategies(() => gameOf(jobClass, rules, options), options, spend);
  let forced: Forced | undefined;
  try {
    for (forced of finds);
  } catch (error) {
    if (!(error instanceof Spent)) throw error;
  }
  return { work, forced };
});

function gameOf(jobClass: JobClass, rules: Rules, { copies, variety }: ProbeOptions): FiniteGame {
  const weights = jobClass.types.map(({ weight }) => approximate(weight));
  const repertoire = copies ? risingWeights(copies, weights) : endingInBurst(variety);
  return new FiniteGame(jobClass, rules, repertoire);
}

/** @param newGame A search that is cut short leaves its search state in disorder, so proofs get a new one. */
function* strategies(
  newGame: () => FiniteGame,
  { floor, observations }: ProbeOptions,
  spend: (work: number) => void,
): Iterable<Forced> {
  const search = new FiniteSearch(newGame(), spend);
  if (search.game.jobClass.preemptive) {
    for (const play of betterPlays(search, observations, floor)) {
      yield {
        ratio: play.ratio,
        strategy: () => ({ kind: "boxes", boxes: extractBoxes(newGame(), play) }),
      };
    }
    return spend(search.visits);
  }
  search.threshold = floor;
  for (let found = search.atDate(0, 0); found !== SAFE; found = search.atDate(0, 0)) {
    const ratio = (search.threshold = found);
    const strategy = (): Strategy => {
      const again = new FiniteSearch(newGame(), () => {});
      again.threshold = Math.min(ratio, 1e300) * (1 - 1e-13);
      return { kind: "adversary", nodes: extractAdversary(again) };
    };
    yield { ratio, strategy };
  }
  spend(search.visits);
}

function* distributions(
  game: FiniteGame,
  highs: Highs,
  { floor, budget }: ProbeOptions,
  spend: (work: number) => void,
): Iterable<Forced> {
  const solver = new RandomizedSolver(
    game,
    highs,
    budget / TERM,
    () => spend(TERM * (solver.instances + solver.terms)),
    (histories) => histories > Math.max(MANY_HISTORIES, budget / TERM) && spend(TERM * histories),
  );
  solver.witness = { ratio: floor, weights: new Map() };
  solver.solve();
  const { ratio } = solver.witness;
  if (ratio > floor) {
    yield {
      ratio,
      strategy: () => ({ kind: "distribution", instances: extractDistribution(solver) }),
    };
  }
}
