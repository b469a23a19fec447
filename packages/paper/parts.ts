import { groupBy } from "@rhostar/core";
import { ceilExponent } from "@rhostar/runtime";
import type { Constants } from "./constants.ts";
import type { Instance, Reducer } from "./instance.ts";
import type { PlainJob } from "./plain-job.ts";
import { leaveToNets } from "./safety-net.ts";

/** Periods that each outweigh those before them, and the insignificant one that ends them. */
export interface Part {
  readonly periods: readonly (readonly PlainJob[])[];
  readonly insignificant: readonly PlainJob[];
}

/** Σ release·weight: what some jobs cost at least, and with the safety net (1+ε)^s times at most. */
export function releaseWeight(jobs: readonly PlainJob[]): number {
  return jobs.reduce((sum, { release, weight }) => sum + release * weight, 0);
}

/** The share of a part's release weight up to which a period is insignificant. */
function significance({ epsilon, growth, net }: Constants): number {
  return epsilon / growth ** net;
}

/** Lemmas 2.6 and 2.7: cuts time into periods of s dates, and those into parts. */
export function partsOf({ jobs }: Instance, constants: Constants): Part[] {
  const { growth, net } = constants;
  const periodOf = ({ release }: PlainJob): number =>
    Math.floor(-ceilExponent(1 / release, growth) / net);
  const periods = groupBy(
    jobs.filter(({ release }) => release > 0),
    periodOf,
  );
  const parts: Part[] = [];
  let open: PlainJob[][] = [];
  // One period past the last is empty, and so closes the last part.
  const last = Math.max(...periods.keys()) + 1;
  for (let index = Math.min(...periods.keys()); index <= last; index++) {
    const period = periods.get(index) ?? [];
    if (releaseWeight(period) > significance(constants) * releaseWeight(open.flat())) {
      open.push(period);
    } else if (open.length + period.length > 0) {
      parts.push({ periods: open, insignificant: period });
      open = [];
    }
  }
  return parts;
}

/** Lemma 2.6: insignificant periods go to their safety nets, which leaves the parts apart in time. */
export const separateParts: Reducer = (instance, constants) => {
  const left = partsOf(instance, constants).flatMap(({ insignificant }) => insignificant);
  return leaveToNets(instance, new Set(left), constants);
};

/** Lemma 4.1: each part's weights are scaled up until its first job outweighs all earlier parts. */
export const scalePartWeights: Reducer = (instance, constants) => {
  const scaled = new Map<PlainJob, PlainJob>();
  let earlier = 0;
  for (const { periods, insignificant } of partsOf(instance, constants)) {
    const jobs = [...periods.flat(), ...insignificant].sort((a, b) => a.release - b.release);
    const first = releaseWeight(jobs.filter(({ weight }) => weight > 0).slice(0, 1));
    const factor = first > 0 ? Math.max(1, earlier / (significance(constants) * first)) : 1;
    for (const job of jobs) scaled.set(job, { ...job, weight: job.weight * factor });
    earlier += factor * releaseWeight(jobs);
  }
  const jobs = instance.jobs.map((job) => scaled.get(job) ?? job);
  return { instance: { ...instance, jobs }, restore: (schedule) => schedule };
};
