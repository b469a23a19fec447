import {
  approximate,
  dateOf,
  type Fraction,
  type JobClass,
  jobOf,
  ONE,
  plural,
} from "@rhostar/core";
import type { Job, Machines } from "@rhostar/runtime";
import { jobsOfInstance } from "./replay/instances.ts";

/** An algorithm for a first reading: in words, and as a picture that a report draws. */
export interface Portrait {
  readonly words: string;
  readonly picture: Picture;
}

export type Picture = RegionPicture | JobsPicture;

/** A job may start where two quantities lie below a line. */
export interface RegionPicture {
  readonly kind: "region";
  readonly caption: string;
  readonly axes: readonly [x: string, y: string];
  /** The corners of that line, from left to right. */
  readonly limit: readonly (readonly [x: number, y: number])[];
}

/** What the algorithm does with some jobs: all in one instance, or each in one of its own. */
export interface JobsPicture {
  readonly kind: "instance" | "lone-jobs";
  readonly caption: string;
  readonly jobs: readonly Job[];
}

/** A picture shows so many jobs of a kind at most. */
const MOST_JOBS = 8;

/** For a rule that holds a job back until some work is at most α times the time. */
export function limitPicture(
  alpha: Fraction,
  work: string,
  caption = "The job waits until the time has grown enough to bring it below the line.",
): Picture {
  const limit = [0, 10].map((time) => [time, time * approximate(alpha)] as const);
  return { kind: "region", caption, axes: ["time so far", work], limit };
}

/** For a rule that preempts. */
export function interruptionPicture({ count, speeds }: Machines): Picture {
  const job = (index: number, release: number, size: number, weight: number): Job => ({
    id: `${index + 1}`,
    release,
    size: speeds
      ? size
      : Array.from({ length: count }, (_, machine) => size * (machine === index % count ? 1 : 2)),
    weight,
  });
  const long = Array.from({ length: Math.min(count, MOST_JOBS) }, (_, index) =>
    job(index, 0, 6 + index, 1),
  );
  const caption = "An example: long work comes at time 0, and a short, heavy job at time 2.";
  return { kind: "instance", caption, jobs: [...long, job(long.length, 2, 1, 4)] };
}

/** For a map that is a table on a class. */
export function tablePortrait(
  { class: jobClass, states }: { readonly class: JobClass; readonly states: readonly unknown[] },
  machines: Machines,
): Portrait {
  const release = dateOf(jobClass, 0);
  const types = jobClass.types.slice(0, MOST_JOBS);
  const lone = types.map((_, type) => ({ ...jobOf(jobClass, [type, 0], 0), release, left: ONE }));
  const verb = jobClass.preemptive ? "run" : "start";
  const lots = jobClass.delta ? " It may draw lots between several answers." : "";
  const which =
    types.length < jobClass.types.length ? `the first ${types.length} types` : "each type";
  return {
    words: `The rule is a computed table, or map, of ${plural(states.length, "situation")}. At each date it looks up the situation and the jobs that have just arrived, and reads off which jobs to ${verb} and which to hold back.${lots}`,
    picture: {
      kind: "lone-jobs",
      caption: `What it does with a job of ${which} that comes at the first date, if no other follows${lots && ", in one draw"}. A dotted line is a wait.`,
      jobs: jobsOfInstance(lone, machines),
    },
  };
}
