// The paper's simplifications, one job or one date at a time. A dispatcher applies them online;
// the simplify package applies the same ones to whole instances.
import { isDue } from "./rounding.ts";

/** base^exponent. Engines round `**` differently; products they all round alike. */
export function power(base: number, exponent: number): number {
  if (!Number.isFinite(exponent)) return base ** exponent;
  let result = 1;
  for (let rest = Math.abs(exponent); rest > 0; rest >>>= 1, base *= base) {
    if (rest & 1) result *= base;
  }
  return exponent < 0 ? 1 / result : result;
}

/** Geometric rounding (Lemma 2.1): the least whole x with base^x ≥ `value`. */
export function ceilExponent(value: number, base: number): number {
  const nearest = Math.round(Math.log(value) / Math.log(base));
  return isDue(value, power(base, nearest)) ? nearest : nearest + 1;
}

/** The whole x for which base^x is nearest to `value`, as a factor. */
export function nearestExponent(value: number, base: number): number {
  return base === 1 ? 0 : ceilExponent(value / Math.sqrt(base), base);
}

/** Lemma 2.1 for a release: the first date by which the job is at most `longest` times the date. */
export function releaseExponent(
  release: number,
  size: number,
  longest: number,
  base: number,
): number {
  return ceilExponent(Math.max(release, size / longest), base);
}

/** Smith's rule: negative if the first job has less time per weight, or is as urgent and shorter. */
export function smith(timeA: number, weightA: number, timeB: number, weightB: number): number {
  return timeA * weightB - timeB * weightA || timeA - timeB;
}

/** Lemma A.4: cuts jobs, which come in Smith's order, into packs that each take all that fit. */
export function packs<T>(jobs: readonly T[], load: (job: T) => number, capacity: number): T[][] {
  const all: T[][] = [];
  let pack: T[] = [];
  let room = -1;
  for (const job of jobs) {
    if (load(job) > room) {
      pack = [];
      all.push(pack);
      room = capacity;
    }
    pack.push(job);
    room -= load(job);
  }
  return all;
}

/** Lemma 2.3: jobs are released in order for as long as `admit` agrees. The rest wait a date. */
export function capped<T>(
  jobs: readonly T[],
  admit: (job: T) => boolean,
): [kept: T[], deferred: T[]] {
  const refused = jobs.findIndex((job) => !admit(job));
  return refused < 0 ? [[...jobs], []] : [jobs.slice(0, refused), jobs.slice(refused)];
}
