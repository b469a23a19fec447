// An audit's finding, in words.
import { approximate, describeRatio, plural } from "@rhostar/core";
import { printable } from "@rhostar/io";
import { figure } from "@rhostar/io/command-line";
import type { Job } from "@rhostar/runtime";
import type { AuditResult, Finding, Scope, SeriesStep } from "@rhostar/simulation/audit";
import { describeJob, describeTraits } from "./replay-summary.ts";
import { runsOf } from "./report/play.ts";

/** From here on, a number's digits say less than its order of magnitude. */
const LARGE = 1e6;

/** Prints the numbers of some jobs with as many digits as it takes to tell their releases apart. */
function printerFor(jobs: readonly Job[]): (value: number) => string {
  const releases = new Set(jobs.map(({ release }) => release));
  const rounded = (value: number, digits: number): number => Number(value.toPrecision(digits));
  let digits = 8;
  while (new Set([...releases].map((time) => rounded(time, digits))).size < releases.size) digits++;
  return (value) => {
    const shown = rounded(value, releases.has(value) ? digits : 8);
    return shown < LARGE ? `${shown}` : shown.toExponential();
  };
}

export function amount(value: number): string {
  return value < LARGE ? figure(value) : `about ${value.toExponential(2)}`;
}

export function describeFound({ ratio, exhaustive }: Finding): string {
  if (!ratio) return "unbounded";
  if (ratio.gte(LARGE)) return amount(approximate(ratio));
  // A climb's long fraction is only the nearest to a quotient of doubles.
  const isPlain = exhaustive || ratio.d < 1000n;
  return isPlain ? describeRatio(ratio, "lower") : approximate(ratio.floor(4)).toFixed(4);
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
  const { exhaustive, orders = 0, skipped, repeats, regression } = finding;
  const tried = describeTried(finding);
  return [
    exhaustive
      ? `The worst of ${tried}. Other instances may be worse.`
      : `A lower estimate: the worst of ${tried}. ${within ? "The class may hold" : "Others may be"} worse.`,
    exhaustive &&
      `Jobs that arrive together were submitted in every order, which made ${plural(orders, "list")}.`,
    skipped > 0 && `${skipped} of them were given up, since the queue set too many timers in them.`,
    seemsUnbounded && "It seems to grow without bound as sizes and weights move apart.",
    repeats === false &&
      "Do not rely on it: the instance cost something else when it was run again. The policy keeps state between runs, or draws numbers without random. Make its state inside createQueue or createDispatcher.",
    regression && `This one was kept in ${printable(regression)}.`,
  ].filter((line) => typeof line === "string");
}

/** A line for each job, or for each run of jobs that differ only in their ids. */
export function groupsOf(jobs: readonly Job[]): string[] {
  const show = printerFor(jobs);
  return runsOf(jobs).flatMap((group) =>
    group.length > 3
      ? `${describeJob(group[0], show)}, and ${group.length - 1} more like it`
      : group.map((job) => describeJob(job, show)),
  );
}

export function describeStep({ ratio, jobs }: SeriesStep): string {
  const groups = runsOf(jobs).map((group) => `${group.length} × (${describeTraits(group[0])})`);
  return `ratio ${Number(ratio.toPrecision(3))} on ${groups.join(", ")}`;
}
