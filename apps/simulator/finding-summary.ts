// An audit's finding, in words.
import { approximate, describeRatio, plural } from "@rhostar/core";
import { printable } from "@rhostar/io";
import { figure } from "@rhostar/io/command-line";
import type { Job } from "@rhostar/runtime";
import type { AuditResult, Finding, Scope, SeriesStep } from "@rhostar/simulation/audit";
import { describeJob, describeTraits } from "./replay-summary.ts";
import { runsOf } from "./report/play.ts";

/** From here on, a number's digits say less than its order of magnitude. */
const LARGE = 1e9;

function exactly(value: number): string {
  return value < LARGE ? figure(value) : Number(value.toPrecision(8)).toExponential();
}

export function amount(value: number): string {
  return value < LARGE ? figure(value) : `about ${value.toExponential(2)}`;
}

export function describeFound({ ratio }: Finding): string {
  if (!ratio) return "unbounded";
  return ratio.lt(LARGE) ? describeRatio(ratio, "lower") : amount(approximate(ratio));
}

export function describeTried({ exhaustive, instances, mostJobs }: Finding): string {
  const count = plural(instances, "instance");
  return exhaustive
    ? `all ${count} of this class`
    : `${count} tried, of up to ${plural(mostJobs, "job")}`;
}

/** What a finding covers, and what it does not. */
export function reachOf(
  finding: Finding,
  { seemsUnbounded }: AuditResult,
  { within }: Scope,
): string[] {
  const { exhaustive, orders = 0, skipped, regression } = finding;
  const tried = describeTried(finding);
  return [
    exhaustive
      ? `The worst of ${tried}. Other instances may be worse.`
      : `A lower estimate: the worst of ${tried}. ${within ? "The class may hold" : "Others may be"} worse.`,
    exhaustive &&
      `Jobs that arrive together were submitted in every order, which made ${plural(orders, "list")}.`,
    skipped > 0 && `${skipped} of them were given up, since the queue set too many timers in them.`,
    seemsUnbounded && "It seems to grow without bound as sizes and weights move apart.",
    regression && `This one was kept in ${printable(regression)}.`,
  ].filter((line) => typeof line === "string");
}

/** A line for each job, or for each run of jobs that differ only in their ids. */
export function groupsOf(jobs: readonly Job[]): string[] {
  return runsOf(jobs).flatMap((group) =>
    group.length > 3
      ? `${describeJob(group[0], exactly)}, and ${group.length - 1} more like it`
      : group.map((job) => describeJob(job, exactly)),
  );
}

export function describeStep({ ratio, jobs }: SeriesStep): string {
  const groups = runsOf(jobs).map((group) => `${group.length} × (${describeTraits(group[0])})`);
  return `ratio ${Number(ratio.toPrecision(3))} on ${groups.join(", ")}`;
}
