import { ceilExponent, releaseExponent } from "@rhostar/runtime";
import { type Reducer, shortest, toHarder } from "./instance.ts";
import type { PlainJob } from "./plain-job.ts";

/**
 * Lemma 2.1: sizes, weights and releases become powers of 1+ε, and no job is released before ε
 * times its duration. Zeros stay. Dates go below 1 too, so nothing has to wait for time 1.
 */
export const roundGeometrically: Reducer = (instance, { epsilon, growth }) => {
  const { speeds } = instance.machines;
  const up = (value: number): number =>
    value === 0 || value === Infinity ? value : growth ** ceilExponent(value, growth);
  const jobs = instance.jobs.map((job): PlainJob => {
    const size = up(job.durations[0] * (speeds?.[0] ?? 1));
    const sized = {
      ...job,
      durations: speeds?.map((speed) => size / speed) ?? job.durations.map(up),
    };
    const release = growth ** releaseExponent(job.release, shortest(sized), 1 / epsilon, growth);
    return { ...sized, release, weight: up(job.weight) };
  });
  return toHarder(instance, { ...instance, jobs });
};
