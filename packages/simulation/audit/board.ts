import { approximate, charge, type Fraction, type JobClass, ONE, ZERO } from "@rhostar/core";
import { FiniteGame, simplest } from "@rhostar/kernel";
import { jobsOfInstance, segmentsOf } from "@rhostar/methods";
import type { Rules } from "@rhostar/plugin/environment";
import { Effect } from "effect";
import { ratioOf } from "../optimum/schedule.ts";
import type { PolicyFailed } from "../replay/run.ts";
import { type AuditTrial, type Case, caseOf } from "./finding.ts";
import { measure, outcomeOf } from "./measure.ts";
import type { Attempt } from "./search.ts";

/** A job of a class, by its date and its place among that date's offers. */
export interface Placed {
  readonly date: number;
  readonly offer: number;
}

export interface ClassAttempt extends Attempt {
  /** In the order in which the policy got them. */
  readonly placed: readonly Placed[];
  /** Left out if it is the class's optimum, whose schedule is worked out only for the worst instance. */
  readonly offline?: Case["offline"];
}

/** Whether a class's optimum is the best schedule on its grid, which may not be the best of all. */
export function hasGridOptimum({ preemptive, machines }: JobClass): boolean {
  return preemptive && machines > 1;
}

/**
 * Tries instances of a class. The optimum is the class's, so with preemption on several machines it is
 * on the class's grid.
 */
export class Board {
  readonly game: FiniteGame;

  /** @param few Up to how many jobs the optimum is looked for. */
  constructor(
    private readonly trial: AuditTrial,
    jobClass: JobClass,
    rules: Rules,
    private readonly few = Infinity,
  ) {
    this.game = new FiniteGame(jobClass, rules);
  }

  readonly attempt = (placed: readonly Placed[]): Effect.Effect<ClassAttempt, PolicyFailed> => {
    const { trial, game } = this;
    const instance = placed.map(({ date, offer }) => game.offers[date][offer].exact);
    const jobs = jobsOfInstance(instance, trial.machines);
    if (trial.against || placed.length > this.few) {
      const measuring = measure(trial, jobs, { few: 0, onGrid: hasGridOptimum(game.jobClass) });
      return Effect.map(measuring, (measured) => ({ ...measured, placed }));
    }
    return Effect.map(outcomeOf(trial, jobs), (outcome) => {
      this.setUp(placed);
      return { ...outcome, placed, ratio: ratioOf(outcome.cost, game.optimum() / game.costUnit) };
    });
  };

  describe({ placed, offline, ...tried }: ClassAttempt): Case {
    if (offline) return caseOf({ ...tried, offline });
    const places = this.setUp(placed);
    const { released } = this.game;
    const { timetable } = this.game.optimalSchedule();
    const ends = new Map(timetable.map(([job, , , end]) => [job, end]));
    const optimum = [...ends].reduce(
      (paid, [job, end]) => charge(paid, released[job].exact, end),
      ZERO,
    );
    const segments = segmentsOf(timetable.map(([job, ...slot]) => [places[job], ...slot]));
    return {
      ...tried,
      ratio: quotient(tried.cost, optimum),
      offline: { cost: approximate(optimum), segments },
    };
  }

  /** Releases the jobs in the game, which takes them in the order of the menu. Says where each was in the list. */
  private setUp(placed: readonly Placed[]): number[] {
    const { game } = this;
    const places = [...placed.keys()].sort(
      (a, b) => placed[a].date - placed[b].date || placed[a].offer - placed[b].offer,
    );
    const offers = places.map((place) => game.offers[placed[place].date][placed[place].offer]);
    while (game.released.some((offer, index) => offer !== offers[index])) game.pop();
    for (const offer of offers.slice(game.released.length)) game.push(offer);
    return places;
  }
}

/** A cost in doubles over an exact one, as the simplest fraction that the doubles allow. */
function quotient(cost: number, optimum: Fraction): Fraction | null {
  if (optimum.n === 0n) return cost === 0 ? ONE : null;
  const ratio = simplest(cost).div(optimum);
  return ratio.d < 1_000_000n ? ratio : simplest(approximate(ratio));
}
