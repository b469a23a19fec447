import type { Fraction } from "@rhostar/core";
import { printable } from "@rhostar/io";
import { type CommandOutput, type Entry, layOut, objectiveEntry } from "@rhostar/io/command-line";
import {
  type AuditResult,
  auditResultOf,
  type AuditTrial,
  type Finding,
  type Scope,
} from "@rhostar/simulation/audit";
import type { PolicyFailed } from "@rhostar/simulation/replay";
import { Result } from "effect";
import {
  amount,
  describeFound,
  describeStep,
  describeTried,
  groupsOf,
  reachOf,
} from "./finding-summary.ts";
import { junit } from "./junit.ts";
import { describeProven } from "./proven.ts";
import { describeExpectation } from "./replay-summary.ts";

/** The audit of one policy, judged and put into words. */
export interface Judgement {
  readonly trial: AuditTrial;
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
  trial: AuditTrial,
  outcome: Judgement["outcome"],
  scope: Scope,
  seconds: number,
  limit?: Fraction,
): Judgement {
  const json = auditResultOf(trial, outcome, scope, limit);
  const { jobs, optimum, passed, inconclusive, explanation = "", against } = json;
  const entries: Entry[] = [["Policy", [printable(trial.policy.name)]]];
  if (against !== undefined) entries.push(["Against", [printable(against)]]);
  const instance: Entry = ["Instance", ...groupsOf(jobs).map((line) => [line] as const)];
  if (Result.isFailure(outcome)) {
    const { policy, flaw, output } = outcome.failure;
    const failure = against === undefined ? flaw : `${policy}: ${flaw}`;
    entries.push(["Failed", `${printable(failure)}.`], instance);
    if (output) {
      entries.push([
        "Its output",
        ...output.split(/\r?\n/).map((line) => [printable(line)] as const),
      ]);
    }
    return { trial, outcome, failure, verdict: "Failed", seconds, entries, json };
  }

  const finding = outcome.success;
  const { cost, offline, expected, series } = finding;
  const shown = describeFound(finding);
  const noQueue = "no instance that was tried had enough jobs for a queue";
  const excess = `the ratio ${shown} is above ${limit?.toFraction()}`;
  const failure = passed ? undefined : inconclusive ? noQueue : excess;
  const tried = describeTried(finding);
  const rival = against === undefined ? RIVALS[optimum ?? "feasible"] : printable(against);
  const [mean, otherMean] = [expected, offline.expected].map((own) =>
    own ? `, ${describeExpectation(own)}` : "",
  );
  entries.push(
    ["Ratio", shown, ...reachOf(finding, json, scope)],
    ["Cause", printable(explanation)],
    instance,
    ["Cost", `${amount(cost)}${mean}, against ${amount(offline.cost)} for ${rival}${otherMean}`],
  );
  if (series) entries.push(["Growth", ...series.map((step) => [describeStep(step)] as const)]);
  if (trial.policy.rule && !trial.against) entries.push(["Proven ratio", describeProven(trial)]);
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
