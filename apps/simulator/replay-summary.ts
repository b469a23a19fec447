import { type Entry, figure, objectiveEntry, tabulate } from "@rhostar/io/command-line";
import { LIMITS, plural } from "@rhostar/core";
import { addedFields, printable } from "@rhostar/io";
import {
  type Allocation,
  canNumber,
  describeMachines,
  type Match,
  type Replay,
  segmentCount,
  segmentsOn,
  type Trial,
} from "@rhostar/simulation/replay";
import type { Units } from "@rhostar/methods";
import type { Job, Segment } from "@rhostar/runtime";
import { Iterable } from "effect";
import { describeProven } from "./proven.ts";
import { scaleMoves, type ShowCost, tellPlay } from "./report/play.ts";

/** How many segments the text shows. */
const SHOWN = 20;

export function describeJob(job: Job, show = figure): string {
  return `job ${printable(job.id)} (${describeTraits(job, show)})`;
}

export function describeTraits(job: Job, show = figure): string {
  const { release, size, weight = 1 } = job;
  const added = addedFields(job).map(([name, value]) => `, ${name} ${show(value)}`);
  const sizes =
    typeof size === "number"
      ? show(size)
      : `[${size.map((time) => (time === null ? "never" : show(time))).join(", ")}]`;
  return `release ${show(release)}, size ${sizes}, weight ${show(weight)}${added.join("")}`;
}

function describeSegment({ job, machine, start, end }: Segment): string {
  return `job ${printable(job)} on machine ${machine} from ${figure(start)} to ${figure(end)}`;
}

/** What all figures of a simulation are about. */
export function settingEntries({ machines, objective }: Trial): Entry[] {
  return [["Machines", printable(describeMachines(machines))], objectiveEntry(objective)];
}

export function ratioText({ ratio, optimum }: Pick<Replay, "ratio" | "optimum">): string {
  if (ratio === Infinity) return optimum === null ? "unknown" : "unbounded";
  return optimum === null
    ? `at most ${(Math.ceil(ratio * 1e4) / 1e4).toFixed(4)}`
    : ratio.toFixed(4);
}

function optimumText({ optimum, lowerBound }: Replay, show: ShowCost = figure): string {
  return optimum === null
    ? `at least ${show(lowerBound, "down")}, a proved bound; the list is beyond the exact methods`
    : `${show(optimum)}, exact`;
}

export function describeExpectation(
  { exact, samples, interval }: NonNullable<Replay["expected"]>,
  show = figure,
): string {
  return exact
    ? `the exact expectation over ${plural(samples, "outcome")}`
    : `the mean of ${samples} runs (95%: cost ${interval.map((end) => show(end)).join(" to ")})`;
}

function describeAllocation({ job, width, start, end }: Allocation): string {
  return `job ${printable(job)} on ${plural(width, "machine")} from ${figure(start)} to ${figure(end)}`;
}

export function scheduleEntry({ segments, allocations }: Replay, machines: number): Entry {
  if (!allocations) return listing(segments, describeSegment, segments.length, "segment");
  // The first segments on a large cluster would all be of one job.
  return machines <= LIMITS.machines && canNumber(allocations, machines)
    ? listing(
        segmentsOn(allocations, machines),
        describeSegment,
        segmentCount(allocations),
        "segment",
      )
    : listing(allocations, describeAllocation, allocations.length, "job");
}

function listing<T>(
  items: Iterable<T>,
  describe: (item: T) => string,
  count: number,
  noun: string,
): Entry {
  const shown = Array.from(Iterable.take(items, SHOWN), (item) => [describe(item)] as const);
  const hidden = count - shown.length;
  return [
    "Schedule",
    ...shown,
    ...(hidden > 0 ? [`… and ${plural(hidden, `more ${noun}`)}; --json and --csv have all.`] : []),
  ];
}

export function playEntry({ moves = [] }: Match, units: Units): Entry {
  return ["Play", ...tellPlay(scaleMoves(moves, units))];
}

/** @param show Writes a cost. */
export function resultEntries(
  result: Replay,
  trial: Trial,
  jobs: number,
  show: ShowCost = figure,
): Entry[] {
  const { cost, flowTime, flowRatio, optimum, expected, certified, whyUncertified } = result;
  const what = trial.objective
    ? `the ${trial.objective.name}`
    : "the weighted sum of the completion times";
  const entries: Entry[] = [
    ["Cost", `${show(cost)}, ${what} of ${plural(jobs, "job")}`],
    ["Flow time", `${show(flowTime)}, weighted`],
    ["Optimum", optimumText(result, show)],
    ["Ratio", `${ratioText(result)}, on this job list only`],
  ];
  if (flowRatio !== undefined) {
    entries.push([
      "Flow ratio",
      `${ratioText({ ratio: flowRatio, optimum })}, the same for flow time`,
    ]);
  }
  if (expected) {
    entries.push([
      "Randomized",
      `The figures are ${describeExpectation(expected, show)}. The schedule is the one that --seed gives.`,
    ]);
  }
  const proof = certified
    ? "Yes: the map's proof covers this run."
    : `No: no proof covers this run${whyUncertified ? `, as ${printable(whyUncertified)}` : ""}.`;
  return [
    ...entries,
    trial.policy.rule ? ["Proven ratio", describeProven(trial)] : ["Certified", proof],
  ];
}

/** Several policies side by side. */
export function comparison(results: readonly Replay[], show = figure): Entry {
  const rows = results.map((result) => [
    printable(result.policy) + (result.expected ? " (mean)" : ""),
    show(result.cost),
    show(result.flowTime),
    ratioText(result),
    ...(result.flowRatio === undefined ? [] : [ratioText({ ...result, ratio: result.flowRatio })]),
  ]);
  const flow = results[0].flowRatio === undefined ? [] : ["Flow ratio"];
  const lines = tabulate([["Policy", "Cost", "Flow time", "Ratio", ...flow], ...rows]).split("\n");
  return ["Policies", ...lines.map((line) => [line] as const)];
}

/** If the policies were to be closed: which of them were. */
export function closingEntries(results: readonly Replay[]): Entry[] {
  if (results[0].closed === undefined) return [];
  const deaf = results.filter(({ closed }) => !closed).map(({ policy }) => printable(policy));
  const note =
    deaf.length > 0 ? ` That changes nothing for ${deaf.join(", ")}, which cannot be closed.` : "";
  return [["Closed", `At the last release, no more jobs were said to come.${note}`]];
}

export function optimumEntry(result: Replay): Entry {
  return ["Optimum", `${optimumText(result)}. The ratios are for this job list only.`];
}
