import {
  approximate,
  Exact,
  exact,
  type FiniteClass,
  type Fraction,
  type JobClass,
  LIMITS,
  ZERO,
} from "@rhostar/core";
import { Schema } from "effect";

/** A job type, in numbers that are easy to vary. */
export interface CandidateType {
  /** One size, or one for each machine, with `null` where it cannot run. */
  readonly sizes: readonly (number | null)[];
  readonly weight: number;
  /** How often the adversary may use it. */
  readonly copies: number;
  /** Under a model: the fields that it adds to a job. */
  readonly fields?: WrittenFields;
}

export type WrittenFields = Readonly<Record<string, number | string>>;

/** A finite class as the hunt sees it, with the part of the adversary's options that it tries. */
export interface Candidate {
  readonly types: readonly CandidateType[];
  readonly dates: readonly number[];
  readonly maxJobs: number;
  /** With bursts: how many jobs the adversary picks freely. With preemption: how often it observes. */
  readonly variety: number;
  readonly observations: number;
}

/** What is being hunted for, as far as that shapes a candidate. */
export interface Target {
  readonly machines: number;
  /** How many sizes a job has: one, or on unrelated machines one for each. */
  readonly sizes: number;
  readonly preemptive: boolean;
  readonly weighted: boolean;
  /** Without weights: whether a job of size 0 may have weight k, and stand for k such jobs. */
  readonly bundles?: boolean;
  /** False if only the dearest job counts, so that many small ones are no more threat than one. */
  readonly costsAdd?: boolean;
  /** A model has times of its own, so a class cannot be scaled: so many of a candidate's units make one. */
  readonly timeScale?: Fraction;
  /** Under a model: the job fields to draw from. */
  readonly fieldChoices?: readonly WrittenFields[];
}

/** Whether one tiny, heavy job is no threat or is not allowed, so that many small ones must do. */
export function needsBursts({ preemptive, weighted, bundles, costsAdd = true }: Target): boolean {
  return preemptive || (!weighted && !bundles && costsAdd);
}

/** The size of the longest job at the start. Times are whole numbers, on which doubles are exact. */
export const UNIT = 10_000;

function clamp(value: number, least: number, most: number): number {
  return Math.max(least, Math.min(most, value));
}

/** The nearest candidate that makes a valid problem, with one spelling for it. */
export function tidy(candidate: Candidate, target: Target): Candidate {
  const time = (value: number): number => Math.round(clamp(value, 0, 1e4 * UNIT));
  const types = new Map<string, CandidateType>();
  for (const type of candidate.types) {
    const sizes = type.sizes.map((size) => (size === null ? null : time(size)));
    if (!sizes.some((size) => size !== null)) sizes[0] = 0;
    const weight =
      target.weighted || (target.bundles && sizes.every((size) => !size))
        ? Math.round(Number(clamp(type.weight, 1, 1e15).toPrecision(5)))
        : 1;
    const copies = needsBursts(target) ? LIMITS.jobs : clamp(type.copies, 1, LIMITS.jobs);
    const { fields } = type;
    types.set(JSON.stringify([sizes, weight, fields]), { sizes, weight, copies, fields });
  }
  const supply = [...types.values()].reduce((sum, { copies }) => sum + copies, 0);
  return {
    types: [...types.values()].sort(inMenuOrder),
    dates: [...new Set([0, ...candidate.dates.map(time)])]
      .sort((a, b) => a - b)
      .slice(0, LIMITS.dates),
    maxJobs: clamp(candidate.maxJobs, 2, Math.min(supply, LIMITS.jobs)),
    variety: clamp(candidate.variety, 2, 6),
    observations: clamp(candidate.observations, 1, 3),
  };
}

/** The order in which a class lists its types. */
function inMenuOrder(a: CandidateType, b: CandidateType): number {
  const machine = a.sizes.findIndex((size, index) => size !== b.sizes[index]);
  const [own, other] = [a, b].map(({ fields = {} }) => Object.values(fields).map(exact));
  const byFields = own.reduce((order, value, index) => order || value.compare(other[index]), 0);
  if (machine < 0) return a.weight - b.weight || byFields;
  return (a.sizes[machine] ?? Infinity) - (b.sizes[machine] ?? Infinity);
}

/** The fields of a problem that spell a candidate's class. */
export function fieldsOf(
  { types, dates, maxJobs }: Candidate,
  { timeScale }: Target,
): Record<string, unknown> {
  const timeOf = (time: number | null): unknown =>
    time && timeScale ? exact(time).div(timeScale).toFraction() : time;
  return {
    maxJobs,
    types: types.map(({ sizes, weight, fields }) => ({
      size: sizes.length > 1 ? sizes : timeOf(sizes[0]),
      weight,
      ...fields,
    })),
    releases: dates.map(timeOf),
  };
}

/** How often each type of a candidate's class may be used. A plugin may make several of one size. */
export function copiesFor({ types }: Candidate, jobClass: JobClass): number[] {
  if (jobClass.types.length === types.length) return types.map(({ copies }) => copies);
  return jobClass.types.map(
    ({ weight }) => types.find((type) => type.weight === approximate(weight))?.copies ?? 1,
  );
}

/** A candidate of a user's class. One in small numbers is scaled up, so that they can vary finely. */
export function candidateOf(
  { types, dates, maxJobs, speeds }: FiniteClass,
  target: Target,
): Candidate {
  const sizesOf = types.map(({ durations }) =>
    (target.sizes > 1 ? durations : durations.filter((time) => time !== null).slice(0, 1)).map(
      (time) => time && approximate(time.mul(speeds?.[0] ?? 1)),
    ),
  );
  const longest = Math.max(...sizesOf.flat().map((size) => size ?? 0));
  const scaleTo = (least: number, value: number): number =>
    value > 0 && value < least ? Math.ceil(least / value) : 1;
  const time = target.timeScale ? approximate(target.timeScale) : scaleTo(UNIT / 10, longest);
  const origin = target.timeScale ? ZERO : dates[0];
  const weights = types.map(({ weight }) => approximate(weight));
  const weight = !target.weighted ? 1 : scaleTo(100, Math.min(...weights));
  const candidate = {
    types: sizesOf.map((sizes, type) => ({
      sizes: sizes.map((size) => size && size * time),
      weight: weights[type] * weight,
      copies: maxJobs,
      fields:
        types[type].fields &&
        Schema.encodeSync(Schema.Record(Schema.String, Exact))(types[type].fields),
    })),
    dates: dates.map((date) => approximate(date.sub(origin)) * time),
    maxJobs,
    variety: target.machines + 2,
    observations: 2,
  };
  return tidy(candidate, target);
}
