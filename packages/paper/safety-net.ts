import { groupBy } from "@rhostar/core";
import type { Segment } from "@rhostar/runtime";
import type { Constants } from "./constants.ts";
import {
  fastestMachine,
  inSmithOrder,
  type Instance,
  inTimeOrder,
  type Reduction,
  type Restrictor,
  type Schedule,
  shortest,
} from "./instance.ts";
import type { PlainJob } from "./plain-job.ts";

/** Lemma 2.4: every job ends within s dates of its release, in its date's safety net if need be. */
export const useSafetyNet: Restrictor = (instance, schedule, constants) => {
  const dates = [...groupBy(instance.jobs, ({ release }) => release)].sort(([a], [b]) => a - b);
  let ends = endsOf(schedule);
  for (const [release, jobs] of dates) {
    // The geometric clock has no date for time 0, and so no net.
    if (release === 0) continue;
    const work = jobs.reduce((sum, job) => sum + shortest(job), 0);
    let now = Math.max(release, release * constants.growth ** constants.net - work);
    const late = jobs.filter(({ id }) => (ends.get(id) ?? Infinity) > now);
    if (late.length === 0) continue;
    const ids = new Set(late.map(({ id }) => id));
    schedule = schedule.filter(({ job }) => !ids.has(job));
    for (const job of inSmithOrder(late)) {
      schedule = instance.machines.preemptive
        ? interrupt(schedule, job, now)
        : squeezeIn(schedule, job, now);
      now += shortest(job);
    }
    ends = endsOf(schedule);
  }
  return schedule;
};

/** The reduction that leaves some jobs out, and puts them back in their safety nets. */
export function leaveToNets(
  instance: Instance,
  left: ReadonlySet<PlainJob>,
  constants: Constants,
): Reduction {
  return {
    instance: { ...instance, jobs: instance.jobs.filter((job) => !left.has(job)) },
    restore: (schedule) => useSafetyNet({ ...instance, jobs: [...left] }, schedule, constants),
  };
}

function endsOf(schedule: Schedule): Map<string, number> {
  return new Map(inTimeOrder(schedule).map(({ job, end }) => [job, end]));
}

/** Runs a job at `start`. If its machine is wanted then, every machine pauses for it. */
function interrupt(schedule: Schedule, job: PlainJob, start: number): Segment[] {
  const own = { job: job.id, machine: fastestMachine(job), start, end: start + shortest(job) };
  const clash = schedule.some(
    (other) => other.machine === own.machine && other.start < own.end && other.end > start,
  );
  const later = (time: number): number => own.end + (time - start);
  const paused = schedule.flatMap((other) => {
    if (!clash || other.end <= start) return [other];
    const rest = { ...other, start: later(Math.max(other.start, start)), end: later(other.end) };
    return other.start < start ? [{ ...other, end: start }, rest] : [rest];
  });
  return [...paused, own];
}

/** Runs a job at `time`, or else just before the job that is running then, and pushes others back. */
function squeezeIn(schedule: Schedule, job: PlainJob, time: number): Segment[] {
  const machine = fastestMachine(job);
  const running = schedule.find(
    (other) => other.machine === machine && other.start < time && time < other.end,
  );
  const start = !running ? time : running.start >= job.release ? running.start : running.end;
  let free = start + shortest(job);
  const own = { job: job.id, machine, start, end: free };
  const pushed = inTimeOrder(schedule).map((other) => {
    if (other.machine !== machine || other.end <= start || other.start >= free) return other;
    return { ...other, start: free, end: (free += other.end - other.start) };
  });
  return [...pushed, own];
}
