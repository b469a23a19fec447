import { groupBy } from "@rhostar/core";
import type { Constants } from "./constants.ts";
import type { Reducer } from "./instance.ts";
import { partsOf } from "./parts.ts";
import type { PlainJob } from "./plain-job.ts";
import { leaveToNets } from "./safety-net.ts";

/**
 * Definition 2.9: the jobs that are still relevant at the last release. A job ceases to be, for
 * good, once it is more than Γ dates old or a relevant job dominates it.
 */
export function relevantJobs(jobs: readonly PlainJob[], constants: Constants): PlainJob[] {
  const { epsilon, growth, releases, net, history } = constants;
  // In logarithms, because with the paper's constants both factors are far beyond a double.
  const oldest = history * Math.log(growth) + 1e-9;
  const dominance = Math.log((releases * history) / epsilon) + (history + net) * Math.log(growth);
  let relevant: PlainJob[] = [];
  for (const [date, released] of [...groupBy(jobs, ({ release }) => release)].sort(
    ([a], [b]) => a - b,
  )) {
    const young = [...relevant, ...released].filter(
      ({ release }) => !(Math.log(date / release) > oldest),
    );
    const heaviest = young.reduce((most, { weight }) => Math.max(most, weight), 0);
    relevant = young.filter(({ weight }) => !(Math.log(heaviest / weight) > dominance));
  }
  return relevant;
}

/** Lemma 2.10: the jobs that are irrelevant by the end of their part go to their safety nets. */
export const dropIrrelevantJobs: Reducer = (instance, constants) => {
  const left = partsOf(instance, constants).flatMap(({ periods }) => {
    const relevant = new Set(relevantJobs(periods.flat(), constants));
    return periods.flat().filter((job) => !relevant.has(job));
  });
  return leaveToNets(instance, new Set(left), constants);
};
