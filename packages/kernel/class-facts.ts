// What a search wants to know of a class, and no verdict depends on.
import {
  AnyClass,
  dateCount,
  type Fraction,
  type JobClass,
  type JobType,
  max,
  spreadOf,
} from "@rhostar/core";
import { Schema } from "effect";

/** A class as text, which is equal for equal classes. */
export function spell(jobClass: AnyClass): string {
  return JSON.stringify(Schema.encodeSync(AnyClass)(jobClass));
}

/** How many instances a finite class has; for one window of an endless class, at most how many. */
export function instanceCount(jobClass: JobClass): number {
  const choices = dateCount(jobClass) * jobClass.types.length * (spreadOf(jobClass) + 1);
  let count = 1;
  for (let jobs = 1; jobs <= jobClass.maxJobs; jobs++) count *= (choices + jobs) / jobs;
  return Math.round(count) - 1;
}

/** The longest that any of these jobs takes on a machine that can run it. */
export function longestDuration(jobs: readonly JobType[]): Fraction {
  return jobs.flatMap(({ durations }) => durations.filter((time) => time !== null)).reduce(max);
}
