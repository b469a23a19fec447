import type { JobClass } from "@rhostar/core";
import { additivityOf, instanceCount } from "@rhostar/kernel";

/** Why a search will take long, and what to lower. */
export interface Estimate {
  readonly advice: string;
  /** Whether no machine could finish it. */
  readonly hopeless: boolean;
}

/**
 * About how many instances take minutes, and how many take weeks. A search that must look at every
 * instance manages millions a second; one that can prune by credit looks at very few of them. A map
 * costs more than a value, and potentials more again.
 */
function limitsOf(jobClass: JobClass, wantsMap: boolean): [comfortable: number, hopeless: number] {
  if (jobClass.kind === "endless") return [1e7, 1e13];
  if (additivityOf(jobClass).relaxable && !jobClass.delta) return [wantsMap ? 1e8 : 1e10, 1e15];
  return [wantsMap ? 3e7 : 1e9, 1e13];
}

/** Nothing, unless a class is large. The count of its instances is known without a search. */
export function estimate(jobClass: JobClass, wantsMap: boolean): Estimate | undefined {
  const countWith = (maxJobs: number): number => instanceCount({ ...jobClass, maxJobs });
  const count = countWith(jobClass.maxJobs);
  const [comfortable, most] = limitsOf(jobClass, wantsMap);
  const fits = (maxJobs: number): boolean => countWith(maxJobs) <= comfortable;
  if (fits(jobClass.maxJobs)) return undefined;

  let maxJobs = jobClass.maxJobs;
  while (maxJobs > 1 && !fits(maxJobs)) maxJobs--;
  const endless = jobClass.kind === "endless";
  const others = endless
    ? "raise epsilon, or list fewer sizeExponents"
    : "lower horizon, or list fewer types";
  const fewer = `Lower maxJobs to ${maxJobs} (${roughly(countWith(maxJobs))})`;
  const hopeless = count > most;
  const size = `${endless ? "one window of this class has up to" : "this class has about"} ${roughly(count)} instances`;
  const verdict = hopeless ? "far too large to solve" : "so large that the search may take hours";
  return {
    advice: `${size}, which is ${verdict}. ${maxJobs > 1 ? `${fewer}, or ${others}` : `Try to ${others}`}.`,
    hopeless,
  };
}

function roughly(count: number): string {
  return count.toPrecision(2).replace("e+", "e");
}
