import { approximate, charge, type Fraction, ONE, ZERO } from "@rhostar/core";
import { type FiniteGame, simplest } from "@rhostar/kernel";
import { jobsOfInstance, segmentsOf } from "@rhostar/methods";
import { Result } from "effect";
import { ratioOf } from "../optimum/schedule.ts";
import { expectation } from "../replay/expectation.ts";
import { type PolicyFailed, run, type Trial } from "../replay/run.ts";
import type { Case } from "./finding.ts";

/** Ratios that differ by less than this factor count as equal. */
export const TIE = 1 + 1e-12;

export interface Examined {
  readonly ratio: number;
  /** The details, which cost more. To be asked for while the instance is still in the search state. */
  readonly describe: () => Case;
}

/**
 * Runs a policy on the jobs in a game's search state. The optimum is the class's, so with preemption on
 * several machines it is on the class's grid.
 */
export function examine(trial: Trial, game: FiniteGame): Result.Result<Examined, PolicyFailed> {
  return Result.gen(function* () {
    const instance = game.released.map(({ exact }) => exact);
    const jobs = jobsOfInstance(instance, trial.machines);
    const single = yield* run(trial, jobs);
    const expected = single.randomized ? yield* expectation(trial, jobs) : undefined;
    const { cost } = expected ?? single;
    const describe = (): Case => {
      const { timetable } = game.optimalSchedule();
      const ends = new Map(timetable.map(([job, , , end]) => [job, end]));
      const optimum = [...ends].reduce(
        (paid, [job, end]) => charge(paid, instance[job], end),
        ZERO,
      );
      const offline = { cost: approximate(optimum), segments: segmentsOf(timetable) };
      return {
        ratio: quotient(cost, optimum),
        jobs,
        cost,
        expected,
        schedule: single.segments,
        offline,
      };
    };
    return { ratio: ratioOf(cost, game.optimum() / game.costUnit), describe };
  });
}

/** A cost in doubles over an exact one, as the simplest fraction that the doubles allow. */
function quotient(cost: number, optimum: Fraction): Fraction | null {
  if (optimum.n === 0n) return cost === 0 ? ONE : null;
  const ratio = simplest(cost).div(optimum);
  return ratio.d < 1_000_000n ? ratio : simplest(approximate(ratio));
}
