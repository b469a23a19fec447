import { Predicate } from "effect";
import { amountOf } from "./cells.ts";
import type { JobRecord } from "./reading.ts";

/** The columns that `sacct --format` has for the same things. */
const HEADERS = [
  ...["JobID", "JobName", "Cluster", "Submit", "Eligible", "Start", "End"],
  ...["ElapsedRaw", "NCPUS", "State", "Priority"],
];

/** Slurm's "no value" and "infinite" are the largest numbers of 32 bits. */
const NO_VALUE = 2 ** 32 - 2;

function at(value: unknown, ...path: string[]): unknown {
  return path.reduce((own, key) => (Predicate.isObject(own) ? own[key] : undefined), value);
}

/** Later releases of Slurm wrap a number, as in `{ "set": true, "number": 5 }`. */
function numberOf(value: unknown): number | undefined {
  return at(value, "set") === false ? undefined : amountOf(at(value, "number") ?? value);
}

function timeOf(value: unknown): string {
  const seconds = numberOf(value) ?? 0;
  return seconds > 0 && seconds < NO_VALUE ? new Date(seconds * 1000).toISOString() : "None";
}

/** Whether this is a job of `sacct --json`. */
export function isSacctJob(job: unknown): boolean {
  return at(job, "job_id") !== undefined && at(job, "time", "submission") !== undefined;
}

/** A job of `sacct --json`, as the row that `sacct` would print for it. */
export function sacctRecord(place: string, job: unknown): JobRecord {
  const resources = at(job, "tres", "allocated");
  const processors: unknown = Array.isArray(resources)
    ? resources.find((resource) => at(resource, "type") === "cpu")
    : undefined;
  const values = [
    at(job, "job_id"),
    at(job, "name"),
    at(job, "cluster"),
    ...["submission", "eligible", "start", "end"].map((key) => timeOf(at(job, "time", key))),
    numberOf(at(job, "time", "elapsed")),
    numberOf(at(processors, "count") ?? at(job, "required", "CPUs")),
    [at(job, "state", "current")].flat()[0],
    numberOf(at(job, "priority")),
  ];
  return { place, headers: HEADERS, values };
}
