import { describeRatio, type Fraction, groupBy, plural } from "@rhostar/core";
import { printable } from "@rhostar/io";
import {
  type CommandOutput,
  type Entry,
  figure,
  layOut,
  objectiveEntry,
} from "@rhostar/io/command-line";
import type { Job } from "@rhostar/runtime";
import {
  type AuditResult,
  auditResultOf,
  type Finding,
  type Scope,
} from "@rhostar/simulation/audit";
import type { PolicyFailed, Trial } from "@rhostar/simulation/replay";
import { Result } from "effect";
import { junit } from "./junit.ts";
import { describeProven } from "./policies.ts";
import { describeExpectation, describeJob } from "./replay-summary.ts";

/** The audit of one policy, judged and put into words. */
export interface Judgement {
  readonly trial: Trial;
  readonly outcome: Result.Result<Finding, PolicyFailed>;
  /** Why the audit fails, if it does. */
  readonly failure?: string;
  readonly entries: readonly Entry[];
  readonly verdict: "Passed" | "Failed" | "Inconclusive" | "No limit given";
  readonly seconds: number;
  readonly json: AuditResult;
}

const RIVALS = {
  exact: "the offline optimum",
  grid: "the best offline schedule on the grid",
  feasible: "the best offline schedule that was found",
};

export function judge(
  trial: Trial,
  outcome: Judgement["outcome"],
  scope: Scope,
  seconds: number,
  limit?: Fraction,
): Judgement {
  const policy = trial.policy.name;
  const json = auditResultOf(policy, outcome, scope, limit);
  const { jobs, optimum, passed, inconclusive, seemsUnbounded, regression } = json;
  const instance: Entry = ["Instance", ...groupsOf(jobs).map((line) => [line] as const)];
  if (Result.isFailure(outcome)) {
    const { flaw } = outcome.failure;
    const entries: Entry[] = [
      ["Policy", [printable(policy)]],
      ["Failed", `${printable(flaw)}.`],
      instance,
    ];
    return { trial, outcome, failure: flaw, verdict: "Failed", seconds, entries, json };
  }

  const { ratio, cost, offline, expected, exhaustive, instances, mostJobs } = outcome.success;
  const shown = ratio ? describeRatio(ratio, "lower") : "unbounded";
  const noQueue = "no instance that was tried had enough jobs for a queue";
  const excess = `the ratio ${shown} is above ${limit?.toFraction()}`;
  const failure = passed ? undefined : inconclusive ? noQueue : excess;
  const tried = `${exhaustive ? "all " : ""}${plural(instances, "instance")} ${exhaustive ? "of this class" : `tried, of up to ${plural(mostJobs, "job")}`}`;
  const others = exhaustive
    ? "Other instances may be"
    : scope.within
      ? "The class may hold"
      : "Others may be";
  const reach = [
    `${exhaustive ? "The" : "A lower estimate: the"} worst of ${tried}. ${others} worse.`,
    ...(scope.within ? ["Jobs that arrive together were submitted in the order of the menu."] : []),
    ...(seemsUnbounded ? ["It seems to grow without bound as sizes and weights move apart."] : []),
    ...(regression ? [`This one was kept in ${printable(regression)}.`] : []),
  ];
  const rival = RIVALS[optimum ?? "feasible"];
  const mean = expected ? `, ${describeExpectation(expected)}` : "";
  const entries: Entry[] = [
    ["Policy", [printable(policy)]],
    ["Ratio", shown, ...reach],
    instance,
    ["Cost", `${figure(cost)}${mean}, against ${figure(offline.cost)} for ${rival}`],
  ];
  if (trial.policy.rule) entries.push(["Proven ratio", describeProven(trial)]);
  let verdict: Judgement["verdict"] = "No limit given";
  if (limit) {
    const remedy = inconclusive ? "Let it try more" : "Raise maxJobs above the number of machines";
    const grounds = {
      Inconclusive: `${noQueue}. ${remedy}.`,
      Passed: `Nothing above ${limit.toFraction()} was found in ${tried}.`,
      Failed: `${excess}.`,
    };
    verdict = verdictOf(json);
    entries.push([verdict, grounds[verdict]]);
  }
  return { trial, outcome, failure, verdict, seconds, entries, json };
}

/** A class that has no queue does not fail, but it is not said to pass either. */
function verdictOf({
  passed,
  reachedQueue,
  inconclusive,
}: AuditResult): "Passed" | "Failed" | "Inconclusive" {
  if (inconclusive || (passed && !reachedQueue)) return "Inconclusive";
  return passed ? "Passed" : "Failed";
}

/** A line for each job, or for each run of jobs that differ only in their ids. */
function groupsOf(jobs: readonly Job[]): string[] {
  const groups = groupBy(jobs, (job) => JSON.stringify({ ...job, id: "" }));
  return [...groups.values()].flatMap((group) =>
    group.length > 3
      ? `${describeJob(group[0])}, and ${group.length - 1} more like it`
      : group.map(describeJob),
  );
}

/** The judgement whose instance is saved: a failure of the policy, or else the highest ratio. */
export function worstOf(judgements: readonly Judgement[]): Judgement {
  const severity = ({ outcome }: Judgement): number =>
    Result.isFailure(outcome) ? Infinity : outcome.success.cost / outcome.success.offline.cost || 1;
  return judgements.reduce((worst, judgement) =>
    severity(judgement) > severity(worst) ? judgement : worst,
  );
}

export function junitOf({ description }: Scope, judgements: readonly Judgement[]): string {
  const cases = judgements.map(({ trial, seconds, entries, failure }) => ({
    name: trial.policy.name,
    seconds,
    output: layOut(entries),
    failure,
  }));
  return junit(description, cases);
}

export function auditOutput(
  { description }: Scope,
  judgements: readonly Judgement[],
  saved: string,
): CommandOutput {
  const worst = worstOf(judgements);
  const several = judgements.length > 1;
  const gap: Entry[] = several ? [["", [""]]] : [];
  const failed = judgements.some(({ failure }) => failure !== undefined);
  const policies = several ? judgements.map(({ json }) => json) : undefined;
  return {
    json: { ...worst.json, passed: !failed, file: saved, policies },
    text: layOut([
      ["Class", description],
      objectiveEntry(worst.trial.objective),
      ...judgements.flatMap(({ entries }) => [...gap, ...entries]),
      ...gap,
      ["Saved", [`${saved}, the instance of ${printable(worst.trial.policy.name)}`]],
    ]),
    failed,
  };
}
