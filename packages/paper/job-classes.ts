import { groupBy } from "@rhostar/core";
import type { Constants } from "./constants.ts";
import { type Instance, longest, shortest } from "./instance.ts";
import type { PlainJob } from "./plain-job.ts";

/** Lemma 4.8: jobs are of one class if their durations are proportional. With speeds, all are. */
export function jobClasses({ jobs, machines }: Instance): PlainJob[][] {
  const classOf = (job: PlainJob): string =>
    machines.speeds
      ? ""
      : job.durations.map((duration) => (duration / longest(job)).toPrecision(12)).join();
  return [...groupBy(jobs, classOf).values()];
}

/**
 * Lemma 2.2: a job is large if it takes at least ε³ times its release. On unrelated machines it is
 * if its longest duration is at least ε²/W times its release, with W classes (§4.3).
 */
export function largeJobTest(
  instance: Instance,
  { epsilon }: Constants,
): (job: PlainJob) => boolean {
  if (instance.machines.speeds) return (job) => shortest(job) >= epsilon ** 3 * job.release;
  const classes = jobClasses(instance).length;
  return (job) => longest(job) >= (epsilon ** 2 * job.release) / classes;
}
