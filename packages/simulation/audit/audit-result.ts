import type { OptimumKind } from "@rhostar/checker";
import { COMPLETION, type Fraction } from "@rhostar/core";
import { hasModel, type Job, type Segment } from "@rhostar/runtime";
import { Result } from "effect";
import type { Expectation } from "../replay/expectation.ts";
import type { PolicyFailed } from "../replay/run.ts";
import { hasGridOptimum } from "./board.ts";
import { explain } from "./explain.ts";
import {
  type AuditTrial,
  exceeds,
  type Finding,
  ratioValueOf,
  type SeriesStep,
} from "./finding.ts";
import type { Scope } from "./scope.ts";
import { seemsUnbounded } from "./series.ts";

/** The worst instance that an audit found. */
export interface AuditResult {
  readonly policy: string;
  /** The policy that it was compared with. `offline` and `offlineCost` are then that one's. */
  readonly against?: string;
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
  /** Which of the two broke it, in a comparison. */
  readonly culprit?: string;
  /** The last that it printed before, if that is known. */
  readonly output?: string;
  /** What went wrong on the instance, in a sentence. */
  readonly explanation?: string;
  /** Whether the whole class was tried, in every order of simultaneous jobs. If not, the ratio is a lower estimate. */
  readonly exhaustive?: boolean;
  readonly instances?: number;
  /** If a class was gone through: how many lists of jobs its instances made, by their orders. */
  readonly orders?: number;
  /** How many instances were given up, if any, since a queue set too many timers in them. */
  readonly skipped?: number;
  /** Whether any instance that was tried had enough jobs that one might have to queue. */
  readonly reachedQueue?: boolean;
  /** With a limit: whether the search ended before it reached a queue that it could have. */
  readonly inconclusive?: boolean;
  /** With no class: whether the ratio seems to grow without bound. */
  readonly seemsUnbounded?: boolean;
  /** If so: instances of one pattern, with their growing ratios, if such were found. */
  readonly series?: readonly SeriesStep[];
  /** False if the instance cost something else when it was run again, as when a policy keeps state between runs. */
  readonly repeats?: boolean;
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

export function auditResultOf(
  trial: AuditTrial,
  outcome: Result.Result<Finding, PolicyFailed>,
  scope: Scope,
  limit?: Fraction,
): AuditResult {
  const { machines, objective = COMPLETION, within } = scope;
  const about = {
    policy: trial.policy.name,
    against: trial.against?.name,
    objective: objective.name,
  };
  if (Result.isFailure(outcome)) {
    const { policy, flaw, output, jobs } = outcome.failure;
    const culprit = trial.against && policy;
    return { ...about, passed: false, ratio: null, ratioValue: null, flaw, culprit, output, jobs };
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
    ...about,
    passed: !isAbove && !inconclusive,
    ratio: ratio?.toFraction() ?? "Infinity",
    ratioValue,
    explanation: explain(finding, scope),
    exhaustive,
    instances,
    orders: finding.orders,
    skipped: finding.skipped || undefined,
    reachedQueue,
    inconclusive,
    seemsUnbounded: within ? undefined : seemsUnbounded(ratioValue, machines),
    series: finding.series,
    repeats: finding.repeats,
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
