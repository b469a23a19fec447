import { Schema } from "effect";
import { Exact, Fraction, NonNegative, ONE, Positive, whole } from "./exact.ts";
import { Objective } from "./objective/objective.ts";

/** Bounds on a class, far above what can be solved. They keep hostile files cheap to refuse. */
export const LIMITS = {
  machines: 4096,
  jobs: 24,
  dates: 500,
  types: 4096,
  splits: 64,
  quanta: 2 ** 20,
  sizeExponent: 1000,
  weightLevels: 32,
} as const;

/** The most machines that a model may have in a simulation. A class has no more than `LIMITS` says. */
export const LARGEST_CLUSTER = 2 ** 20;

/** How long a job takes on each machine; `null` where it cannot run. */
export const Durations = Schema.Array(Schema.NullOr(NonNegative));
export type Durations = typeof Durations.Type;

export const JobType = Schema.Struct({
  durations: Durations,
  weight: Positive,
  /**
   * The numbers that a plugin adds to a job. Under a model the durations are all the job's size; under
   * a plugin's `durations`, the size is among these.
   */
  fields: Schema.optionalKey(Schema.Record(Schema.String, Exact)),
});
export type JobType = typeof JobType.Type;

const common = {
  environment: Schema.String,
  /**
   * `standard` if the durations below say all; `model` if a plugin's model of operations does; `own` if
   * the plugin has rules that no checker knows.
   */
  rules: Schema.Literals(["standard", "own", "model"]),
  /** Which model, and with what parameters. */
  model: Schema.optionalKey(
    Schema.Struct({
      digest: Schema.String,
      parameters: Schema.Record(Schema.String, Schema.Unknown),
    }),
  ),
  /** Of the function that makes the durations, if the plugin has one. */
  digest: Schema.optionalKey(Schema.String),
  /** Left out if it is the weighted sum of completion times. */
  objective: Schema.optionalKey(Objective),
  machines: whole(1, LIMITS.machines),
  /** Present if a job has one size, and takes size/speed on each machine. */
  speeds: Schema.NullOr(Schema.Array(Positive)),
  preemptive: Schema.Boolean,
  /** Into how many slices each gap between two dates is cut. */
  splits: whole(1, LIMITS.splits),
  /** Present if algorithms are randomized: their probabilities are multiples of it. */
  delta: Schema.NullOr(Positive),
  maxJobs: whole(1, LIMITS.jobs),
  types: Schema.Array(JobType).check(Schema.isBetweenLength(1, LIMITS.types)),
};

/** At most `maxJobs` jobs of the given types, released at the given dates. */
export const FiniteClass = Schema.Struct({
  kind: Schema.Literal("finite"),
  ...common,
  dates: Schema.Array(NonNegative).check(Schema.isBetweenLength(1, LIMITS.dates + 1)),
});
export type FiniteClass = typeof FiniteClass.Type;

/**
 * Any number of jobs, released at the dates (1+ε)^x. A job's durations are its type's times its
 * release date, and its weight is a power of `weightStep`. Any `window` consecutive dates hold at
 * most `maxJobs` jobs, whose exponents of weight differ by less than `weightLevels`.
 *
 * For randomized algorithms, the class has only those instances that lie within one window.
 */
export const EndlessClass = Schema.Struct({
  kind: Schema.Literal("endless"),
  ...common,
  epsilon: Positive,
  window: whole(1, LIMITS.dates),
  weightStep: Positive,
  weightLevels: whole(1, LIMITS.weightLevels),
  quanta: whole(1, LIMITS.quanta),
});
export type EndlessClass = typeof EndlessClass.Type;

/** A set of instances, spelled out in durations, so that it needs no plugin to read. */
export const JobClass = Schema.Union([FiniteClass, EndlessClass]);
export type JobClass = typeof JobClass.Type;

/** Every instance on some machines: any number of jobs, with any releases, sizes and weights. */
export const UnrestrictedClass = Schema.Struct({
  kind: Schema.Literal("unrestricted"),
  machines: common.machines,
  /** Of related machines. It is left out on identical ones, and `null` on unrelated ones. */
  speeds: Schema.optionalKey(common.speeds),
  preemptive: common.preemptive,
  digest: common.digest,
});
export type UnrestrictedClass = typeof UnrestrictedClass.Type;

export function areIdentical({ speeds }: UnrestrictedClass): boolean {
  return speeds === undefined;
}

/** The instances that a problem is about. */
export const AnyClass = Schema.Union([FiniteClass, EndlessClass, UnrestrictedClass]);
export type AnyClass = typeof AnyClass.Type;

/** A job as the adversary names it: its type, and the power of `weightStep` in its weight. */
export type Arrival = readonly [type: number, exponent: number];

/** Date number `index`. In an endless class it may be negative. */
export function dateOf(jobClass: JobClass, index: number): Fraction {
  return jobClass.kind === "finite" ? jobClass.dates[index] : jobClass.epsilon.add(ONE).pow(index);
}

/** The number of dates in a finite class, or in one window of an endless class. */
export function dateCount(jobClass: JobClass): number {
  return jobClass.kind === "finite" ? jobClass.dates.length : jobClass.window;
}

/** By how much the exponents of weight may differ among jobs that share a window. */
export function spreadOf(jobClass: JobClass): number {
  return jobClass.kind === "finite" ? 0 : jobClass.weightLevels - 1;
}

/** The durations and weight of a job that arrives at date number `date`. */
export function jobOf(
  jobClass: JobClass,
  [type, exponent]: Arrival,
  date: number,
): JobType & { readonly objective?: Objective } {
  const { kind, types, objective } = jobClass;
  if (kind === "finite") return objective ? { ...types[type], objective } : types[type];
  const { durations, weight } = types[type];
  const release = dateOf(jobClass, date);
  return {
    durations: durations.map((duration) => duration && duration.mul(release)),
    weight: weight.mul(jobClass.weightStep.pow(exponent)),
  };
}

/**
 * The time at which slice number `tick` starts. Date `d` is tick `d · splits`. A finite class has
 * one last slice, from its last date on, so every later tick is `null`: never.
 */
export function timeOf(jobClass: JobClass, tick: number): Fraction | null {
  const { splits } = jobClass;
  if (jobClass.kind === "finite" && tick > (jobClass.dates.length - 1) * splits) return null;
  const date = Math.floor(tick / splits);
  const start = dateOf(jobClass, date);
  if (tick === date * splits) return start;
  const gap = dateOf(jobClass, date + 1).sub(start);
  return start.add(gap.mul(new Fraction(tick - date * splits, splits)));
}

/** Why a job with these durations makes no sense on these machines, if it does not. */
export function misfit(
  durations: Durations,
  { machines, speeds }: Pick<JobClass, "machines" | "speeds">,
): string | undefined {
  if (durations.length !== machines) {
    return `lists ${durations.length} sizes for ${machines} machines. Give one size a machine`;
  }
  if (durations.every((duration) => duration === null)) {
    return "is null on every machine, so the job can never run. Give it a size on at least one";
  }
  const sizes = speeds?.map((speed, machine) => durations[machine]?.mul(speed).toFraction());
  return new Set(sizes).size > 1 ? "is not one size over the speeds of the machines" : undefined;
}

/** For each machine, the first one that no job of these types can tell from it. */
export function alikeMachines({
  machines,
  speeds,
  types,
}: Pick<JobClass, "machines" | "speeds" | "types">): number[] {
  const columns = Array.from({ length: machines }, (_, machine) =>
    [speeds?.[machine], ...types.map(({ durations }) => durations[machine])]
      .map((value) => value?.toFraction())
      .join(),
  );
  return columns.map((column) => columns.indexOf(column));
}
