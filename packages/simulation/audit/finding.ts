import { approximate, type Fraction } from "@rhostar/core";
import { simplest } from "@rhostar/kernel";
import type { Job, Segment } from "@rhostar/runtime";
import type { Expectation } from "../replay/expectation.ts";

/** An instance, and how a policy fares on it. */
export interface Case {
  /** The policy's cost over the optimum; `null` if that is 0 and the cost is not. */
  readonly ratio: Fraction | null;
  readonly jobs: readonly Job[];
  readonly cost: number;
  /** Only of a randomized policy, whose `cost` is then its mean. */
  readonly expected?: Expectation;
  /** The policy's; of a randomized one, the one that the seed gives. */
  readonly schedule: readonly Segment[];
  /** The file of the instance, if an earlier audit kept it. */
  readonly regression?: string;
  readonly offline: {
    readonly cost: number;
    readonly segments: readonly Segment[];
    /** Whether it is only known to be feasible. The true ratio of the instance may then be higher. */
    readonly maybeNotOptimal?: boolean;
  };
}

/** The worst case that an audit found. */
export interface Finding extends Case {
  /** Whether every instance of the class was tried. If not, the ratio is a lower estimate. */
  readonly exhaustive: boolean;
  readonly instances: number;
  /** How many jobs the largest of them had. */
  readonly mostJobs: number;
}

/** A case whose ratio is still a double. */
export type RoughCase = Omit<Case, "ratio"> & { readonly ratio: number };

export function caseOf({ ratio, jobs, cost, expected, schedule, offline }: RoughCase): Case {
  return {
    ratio: ratio < Infinity ? simplest(ratio) : null,
    jobs,
    cost,
    expected,
    schedule,
    offline,
  };
}

export function ratioValueOf({ ratio }: Case): number {
  return ratio ? approximate(ratio) : Infinity;
}

/** A finding, with another case in place of its own if that is worse. */
export function worseOf(finding: Finding, other: Case): Finding {
  const mostJobs = Math.max(finding.mostJobs, other.jobs.length);
  const isWorse = ratioValueOf(other) > ratioValueOf(finding) * (1 + 1e-12);
  return { ...finding, ...(isWorse && { regression: undefined, ...other }), mostJobs };
}

/** Whether a case shows a ratio above `limit`: for a mean, beyond its confidence interval. */
export function exceeds({ ratio, expected, offline }: Case, limit: Fraction): boolean {
  // Costs are doubles, so a rounding error above the limit does not count.
  const bound = approximate(limit) * (1 + 1e-12);
  if (expected) return expected.interval[0] > bound * offline.cost;
  return ratio === null || approximate(ratio) > bound;
}
