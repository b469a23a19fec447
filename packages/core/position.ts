import { Schema } from "effect";
import { type Exact, type Fraction, NonNegative } from "./exact.ts";
import type { JobType } from "./job-class.ts";
import type { Memory } from "./model/interface.ts";
import { dependsOn } from "./objective/form.ts";
import type { Objective } from "./objective/objective.ts";

/** A job in exact arithmetic, with its progress. */
export interface ExactJob extends JobType {
  readonly release: Fraction;
  readonly objective?: Objective;
  /** The share of its work that is left: 0 once its completion time is fixed. */
  readonly left: Fraction;
}

/** The jobs released so far, and when each machine is free. */
export interface ExactPosition {
  readonly jobs: readonly ExactJob[];
  readonly free: readonly Fraction[];
  /** Under a model: what each machine remembers. */
  readonly memory?: readonly Memory[];
}

/** The same job with another share of its work left. Spelled out, as a spread is several times slower. */
export function withLeft(job: ExactJob, left: Fraction): ExactJob {
  const { durations, weight, release, fields, objective } = job;
  return { durations, weight, release, left, fields, objective };
}

const signatures = new WeakMap<JobType["durations"], string>();

/** Equal for two jobs exactly if they are interchangeable once both are released. */
export function jobKey(job: ExactJob): string {
  const { durations, fields = {}, weight, left, objective, release } = job;
  let signature = signatures.get(durations);
  if (signature === undefined) {
    signature = [...durations, ...Object.values(fields)].map((value) => value?.toFraction()).join();
    signatures.set(durations, signature);
  }
  const dated = objective && dependsOn(objective, "release") ? `:${release.toFraction()}` : "";
  return `${signature}:${weight.toFraction()}:${left.toFraction()}${dated}`;
}

/**
 * Equal for two positions exactly if they differ only in finished jobs, in the order of the jobs,
 * or by swapping machines that are alike. All their jobs must have been released.
 */
export function positionKey(
  { jobs, free, memory }: ExactPosition,
  alike: readonly number[],
): string {
  const unfinished = jobs.filter(({ left }) => left.n > 0n).map(jobKey);
  const machines = free.map(
    (time, machine) =>
      `${memory ? JSON.stringify(memory[machine]) : alike[machine]}@${time.toFraction()}`,
  );
  return `${unfinished.sort().join(" ")}|${machines.sort().join(" ")}`;
}

/** Job `job` runs on machine `machine` from `start` to `end`; under a model, in operation `operation`. */
export const Slot = Schema.Tuple([
  Schema.Natural,
  Schema.Natural,
  NonNegative,
  NonNegative,
  Schema.optionalKey(Schema.Natural),
]);
export type Slot = readonly [
  job: number,
  machine: number,
  start: typeof Exact.Type,
  end: typeof Exact.Type,
  operation?: number,
];
