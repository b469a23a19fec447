import { approximate, type Fraction } from "@rhostar/core";
import { simplest } from "@rhostar/kernel";
import type { Job, Segment } from "@rhostar/runtime";
import type { Expectation } from "../replay/expectation.ts";
import type { RunnablePolicy } from "../replay/policy.ts";
import type { Trial } from "../replay/run.ts";

export interface AuditTrial extends Trial {
  /** A policy to compare with, in place of the best schedule in hindsight. */
  readonly against?: RunnablePolicy;
}

/** Ratios that differ by less than this factor count as equal. Costs are doubles, and so are rounded. */
export const TIE = 1 + 1e-12;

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
  /** What the policy is set against: a schedule made in hindsight, or that of the policy `against`. */
  readonly offline: {
    readonly cost: number;
    readonly segments: readonly Segment[];
    readonly expected?: Expectation;
    /** Whether it is only known to be feasible. The true ratio of the instance may then be higher. */
    readonly maybeNotOptimal?: boolean;
  };
}

/** The worst case that an audit found. */
export interface Finding extends Case {
  /** Whether every instance of the class was tried, in every order. If not, the ratio is a lower estimate. */
  readonly exhaustive: boolean;
  readonly instances: number;
  /** If the instances were tried in several orders of their simultaneous jobs: how many runs that made. */
  readonly orders?: number;
  /** How many of the instances were given up, since a queue set too many timers in them. */
  readonly skipped: number;
  /** How many jobs the largest of them had. */
  readonly mostJobs: number;
  /** False if the instance cost something else when it was run again. */
  readonly repeats?: boolean;
  /** If the ratio seems to grow without bound: instances of one pattern that show it grow. */
  readonly series?: readonly SeriesStep[];
}

export interface SeriesStep {
  readonly ratio: number;
  readonly jobs: readonly Job[];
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
  const isWorse = ratioValueOf(other) > ratioValueOf(finding) * TIE;
  return { ...finding, ...(isWorse && { regression: undefined, ...other }), mostJobs };
}

/** Whether a case shows a ratio above `limit`: for a mean, beyond its confidence interval. */
export function exceeds({ ratio, cost, expected, offline }: Case, limit: Fraction): boolean {
  const bound = approximate(limit) * TIE;
  if (expected ?? offline.expected) {
    return (
      (expected?.interval[0] ?? cost) > bound * (offline.expected?.interval[1] ?? offline.cost)
    );
  }
  return ratio === null || approximate(ratio) > bound;
}
