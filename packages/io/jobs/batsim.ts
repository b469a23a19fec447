import { plural, quote } from "@rhostar/core";
import { Predicate, Schema } from "effect";
import { type Dialect, finderOf, type TableHead } from "./dialect.ts";
import { cellOf, type JobRecord, type Reading } from "./reading.ts";
import { UnreadableJobs } from "./refusal.ts";

/** The table of jobs that Batsim writes after a run, if these are its headers. */
export function batsimTable({ headers, hasSize }: TableHead): Dialect | undefined {
  const find = finderOf(headers);
  const [release, size] = [find("submissiontime"), find("executiontime")];
  const state = find("finalstate");
  if (!release || !size || (hasSize && !find("finalstate", "workloadname"))) return undefined;
  return {
    names: {
      id: find("jobid"),
      release,
      size,
      width: find("requestednumberofresources", "requestednumberofprocessors"),
    },
    inSeconds: true,
    listsRuns: true,
    skips: (row) => (/^REJECTED/i.test(cellOf(row, state)) ? "of rejected jobs" : undefined),
  };
}

const isDelay = Schema.is(
  Schema.Struct({ type: Schema.Literals(["delay", "DelayProfile"]), delay: Schema.Unknown }),
);

/** Whether these are the jobs of a Batsim workload, which have profiles in place of sizes. */
export function isBatsimWorkload([first]: readonly JobRecord[]): boolean {
  return ["subtime", "profile"].every((key) => first?.headers.includes(key));
}

/** A job's size is the delay of its profile, but no more than its walltime. */
export function batsimWorkload(jobs: readonly JobRecord[], profiles: unknown): Reading {
  let killed = 0;
  const extended = new Map<readonly string[], readonly string[]>();
  const records = jobs.map(({ place, headers, values }): JobRecord => {
    const [name, walltime] = ["profile", "walltime"].map((key) => values[headers.indexOf(key)]);
    const key = String(name);
    if (!Predicate.isObject(profiles) || !Object.hasOwn(profiles, key)) {
      throw new UnreadableJobs(
        `${place}: its profile ${quote(name)} is not under "profiles". Add it.`,
      );
    }
    const profile = profiles[key];
    if (!isDelay(profile)) {
      throw new UnreadableJobs(
        `${place}: the profile ${quote(name)} is no delay, so it gives no run time. Run Batsim, and give the table of jobs that it writes.`,
      );
    }
    const isKilled = Number(walltime) > 0 && Number(walltime) < Number(profile.delay);
    if (isKilled) killed++;
    if (!extended.has(headers)) extended.set(headers, [...headers, "delay"]);
    return {
      place,
      headers: extended.get(headers) ?? headers,
      values: [...values, isKilled ? walltime : profile.delay],
    };
  });
  return {
    records,
    names: { release: "subtime", size: "delay", width: "res" },
    notes: killed > 0 ? [`cut ${plural(killed, "job")} short at the walltime.`] : [],
    inSeconds: true,
  };
}
