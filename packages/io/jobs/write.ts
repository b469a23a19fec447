import { groupBy } from "@rhostar/core";
import type { Job, Segment } from "@rhostar/runtime";
import { canNumber, numbered, type Replay } from "@rhostar/simulation/replay";
import Papa from "papaparse";
import { addedFields } from "./fields.ts";

/** A cell that a spreadsheet would take for a formula gets an apostrophe in front. */
export function printCsv(rows: readonly Record<string, unknown>[]): string {
  return `${Papa.unparse([...rows], { escapeFormulae: /^[=+\-@\t\r]/, newline: "\n" })}\n`;
}

function sizeCells(size: Job["size"]): Record<string, number | null> {
  return typeof size === "number"
    ? { size }
    : Object.fromEntries(size.map((time, machine) => [`size${machine}`, time]));
}

function cellsOf(job: Job): Record<string, unknown> {
  const { id, release, size, weight = 1 } = job;
  return { id, release, ...sizeCells(size), weight, ...Object.fromEntries(addedFields(job)) };
}

/** A job list that `parseJobs` reads back. */
export function printJobs(jobs: readonly Job[], format: "csv" | "json"): string {
  if (format === "json") {
    return `[\n${jobs.map((job) => `  ${JSON.stringify(job)}`).join(",\n")}\n]\n`;
  }
  return printCsv(jobs.map(cellsOf));
}

type Schedule = Pick<Replay, "segments" | "allocations">;

/** How a job fared. */
interface Outcome {
  readonly start: number;
  readonly end: number;
  /** Its last machine, or all that it held at once. Empty if they are too many to name. */
  readonly machine?: number | string;
  readonly preemptions?: number;
}

function outcomeIn(own: readonly Segment[]): Outcome {
  const [{ start }, { end, machine }] = [own[0], own[own.length - 1]];
  // A job that holds several machines has a segment on each, all with one start and end.
  const isWide = own.length > 1 && own.every((other) => other.start === start && other.end === end);
  return isWide
    ? { start, end, machine: own.map((segment) => segment.machine).join(" ") }
    : { start, end, machine, preemptions: own.length - 1 };
}

function outcomesOf({ segments, allocations }: Schedule, count: number): Map<string, Outcome> {
  const outcomes = new Map<string, Outcome>();
  if (!allocations) {
    for (const [job, own] of groupBy(segments, ({ job }) => job)) outcomes.set(job, outcomeIn(own));
  } else if (canNumber(allocations, count)) {
    for (const { job, start, end, machines } of numbered(allocations, count)) {
      outcomes.set(job, { start, end, machine: machines.join(" ") });
    }
  } else for (const allocation of allocations) outcomes.set(allocation.job, allocation);
  return outcomes;
}

/** One row for each job under each policy, on `count` machines. */
export function printOutcomes(
  runs: readonly (Schedule & { policy: string; jobs: readonly Job[] })[],
  count: number,
): string {
  return printCsv(
    runs.flatMap(({ policy, jobs, ...schedule }) => {
      const outcomes = outcomesOf(schedule, count);
      return jobs.map((job) => {
        const { start, end, machine, preemptions = 0 } = outcomes.get(job.id) as Outcome;
        const flow = end - job.release;
        return Object.assign(cellsOf(job), {
          policy,
          start,
          completion: end,
          flow,
          machine,
          preemptions,
        });
      });
    }),
  );
}
