import { Result } from "effect";
import { exact, type Fraction, min, ZERO } from "../exact.ts";
import type { JobType } from "../job-class.ts";
import { risesByForm } from "./form.ts";
import { type Charged, jobCost, type Objective } from "./objective.ts";
import { type Root, rounded } from "./roots.ts";
import { firstFall, Undecided } from "./sweep.ts";

/**
 * Every bound rests on this: at no time at which a job can complete is its cost below 0 or without a
 * value, and it never falls. It is proved for each of these types at each of these dates, or else the
 * result says what goes wrong.
 *
 * @param mayEndEarly Whether a job may take less than its duration, as it may under a model.
 */
export function objectiveFlaw(
  objective: Objective,
  types: readonly JobType[],
  dates: readonly Fraction[],
  mayEndEarly: boolean,
): string | undefined {
  for (const { weight, durations } of types) {
    const duration = durations.filter((time) => time !== null).reduce(min);
    const arePositive = min(weight, duration).gt(ZERO);
    if (risesByForm(objective, { arePositive, mayEndEarly })) continue;
    for (const release of dates) {
      const earliest = mayEndEarly ? release : release.add(duration);
      const which = `a job of weight ${weight.toFraction()}, release ${release.toFraction()} and duration ${duration.toFraction()}`;
      try {
        const fall = firstFall(objective.cost, [weight, release, duration], earliest);
        if (fall) return witness({ weight, release, durations, objective }, which, earliest, fall);
      } catch (cause) {
        if (!(cause instanceof Undecided)) throw cause;
        return `a cost must not fall with time, and that cannot be proved of ${which}: ${cause.message}. Simplify the formula`;
      }
    }
  }
  return undefined;
}

/** How many decimal places a witness may need. */
const MOST_PLACES = 40;

/** Puts a flaw into words, with times that show it. It looks ever more closely around `fall`. */
function witness(job: Charged, which: string, earliest: Fraction, fall: Root): string {
  for (let places = 0; places <= MOST_PLACES; places++) {
    const near = rounded(fall, places);
    const ends = [-1, 0, 1, 2].map((steps) => near.add(exact(`${steps}e-${places}`)));
    let before = { cost: ZERO, end: earliest };
    for (const end of ends.filter((time) => time.gte(earliest))) {
      const then = `if it completes at ${end.toFraction()}`;
      const cost = Result.getOrUndefined(Result.try(() => jobCost(job, end)));
      if (!cost) return `${which} has no cost ${then}: the formula divides by 0`;
      if (cost.lt(ZERO)) {
        return `a cost must not be below 0, but ${which} costs ${cost.toFraction()} ${then}`;
      }
      if (cost.lt(before.cost)) {
        return `a cost must not fall with time, but ${which} costs ${before.cost.toFraction()} at ${before.end.toFraction()}, and ${cost.toFraction()} ${then}`;
      }
      before = { cost, end };
    }
  }
  return `a cost must not fall with time, but that of ${which} falls, or has no value, near ${rounded(fall, 6).valueOf()}`;
}
