import type { OptimumKind } from "@rhostar/checker";
import { COMPLETION, type Fraction } from "@rhostar/core";
import { hasModel, type Job, type Segment } from "@rhostar/runtime";
import { Result } from "effect";
import type { Expectation } from "../replay/expectation.ts";
import type { PolicyFailed } from "../replay/run.ts";
import { exceeds, type Finding, ratioValueOf } from "./finding.ts";
import { hasGridOptimum } from "./sampled.ts";
import type { Scope } from "./scope.ts";

/** The worst instance that an audit found. */
export interface AuditResult {
  readonly policy: string;
  /** The name of the objective that the ratio and the costs are about. */
  readonly objective: string;
  /** False if the ratio is above the limit, the policy broke a rule, or the audit is inconclusive. */
  readonly passed: boolean;
  /** An exact fraction, or "Infinity"; `null` if the policy broke a rule. */
  readonly ratio: string | null;
  /** The same as a number. */
  readonly ratioValue: number | null;
  /** How it broke one. */
  readonly flaw?: string;
  /** Whether the whole class was tried. If not, the ratio is a lower estimate. */
  readonly exhaustive?: boolean;
  readonly instances?: number;
  /** Whether any instance that was tried had enough jobs that one might have to queue. */
  readonly reachedQueue?: boolean;
  /** With a limit: whether the search ended before it reached a queue that it could have. */
  readonly inconclusive?: boolean;
  /** With no class: whether the ratio seems to grow without bound. */
  readonly seemsUnbounded?: boolean;
  /** The file of the instance, if an earlier audit kept it. */
  readonly regression?: string;
  /** What `offlineCost` is. It is left out where that is only the cost of a feasible schedule. */
  readonly optimum?: OptimumKind;
  readonly cost?: number;
  /** Of a randomized policy, whose cost is then a mean. */
  readonly expected?: Expectation;
  readonly offlineCost?: number;
  readonly jobs: readonly Job[];
  /** The policy's schedule, and the offline one that proves the ratio. */
  readonly schedule?: readonly Segment[];
  readonly offline?: readonly Segment[];
}

/** A ratio of so many times the number of machines comes only from sizes or weights that are far apart. */
const HUGE = 100;

export function auditResultOf(
  policy: string,
  outcome: Result.Result<Finding, PolicyFailed>,
  { machines, objective: { name: objective } = COMPLETION, within }: Scope,
  limit?: Fraction,
): AuditResult {
  if (Result.isFailure(outcome)) {
    const { flaw, jobs } = outcome.failure;
    return { policy, objective, passed: false, ratio: null, ratioValue: null, flaw, jobs };
  }
  const finding = outcome.success;
  const { ratio, exhaustive, instances, regression, cost, expected, offline, jobs } = finding;
  const ratioValue = ratioValueOf(finding);
  // Under a model one job may take all machines.
  const room = hasModel(machines) ? 1 : machines.count;
  const reachedQueue = finding.mostJobs > room;
  const canQueue = within?.jobClass.kind !== "finite" || within.jobClass.maxJobs > room;
  const isAbove = limit !== undefined && exceeds(finding, limit);
  const inconclusive = limit !== undefined && !isAbove && !reachedQueue && canQueue;
  const onGrid = within && hasGridOptimum(within.jobClass);
  return {
    policy,
    objective,
    passed: !isAbove && !inconclusive,
    ratio: ratio?.toFraction() ?? "Infinity",
    ratioValue,
    exhaustive,
    instances,
    reachedQueue,
    inconclusive,
    seemsUnbounded: within ? undefined : ratioValue > HUGE * machines.count,
    regression,
    optimum: offline.maybeNotOptimal ? undefined : onGrid ? "grid" : "exact",
    cost,
    expected,
    offlineCost: offline.cost,
    jobs,
    schedule: finding.schedule,
    offline: offline.segments,
  };
}
