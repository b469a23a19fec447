/**
 * Takes a job list through the simplifications of the paper, and measures what each of them costs.
 *
 * @module
 */
import {
  asJob,
  type Constants,
  type Instance,
  REDUCERS,
  type Reduction,
  RESTRICTORS,
  type Schedule,
} from "@rhostar/paper";
import { drive, type Job, type Machines, track, type TrackedJob } from "@rhostar/runtime";
import { Effect, Result } from "effect";
import { costOf } from "../optimum/cost.ts";
import { lowerBound } from "../optimum/lower-bound.ts";
import { offlineOptimum } from "../optimum/offline.ts";
import { delayedSwpt, wsrpt } from "../policies/list-rules.ts";

/** What one of the paper's steps does to a job list. */
export interface StepEffect {
  readonly name: string;
  readonly lemmas: string;
  /** How many jobs there are afterwards, and how many it changed or removed. */
  readonly jobs: number;
  readonly changed: number;
  readonly machines: number;
  readonly optimum: number | null;
  /** The optimum, or else a number that is proved not to exceed it. */
  readonly lowerBound: number;
}

export interface Simplification {
  /** The first is the job list as given. */
  readonly steps: readonly StepEffect[];
  readonly jobs: readonly Job[];
  /** The classic rule whose schedule of those jobs shows the steps on schedules. */
  readonly rule: string;
  readonly scheduleSteps: readonly { name: string; lemmas: string; cost: number }[];
  /** The last of those schedules, turned back into one of the given jobs. */
  readonly restored: { readonly cost: number; readonly segments: Schedule };
}

function jobsOf({ jobs, machines }: Instance): Job[] {
  return jobs.map((job) => asJob(job, machines));
}

/** Applies every step of the paper to a job list, and measures each. */
export const simplify = Effect.fnUntraced(function* (
  trackedJobs: readonly TrackedJob[],
  machines: Machines,
  constants: Constants,
): Effect.fn.Return<Simplification> {
  const given = { machines, jobs: trackedJobs };
  const steps = [yield* measure({ name: "as given", lemmas: "" }, given, given)];
  const reductions: Reduction[] = [];
  let instance: Instance = given;
  for (const step of REDUCERS) {
    const reduction = step.apply(instance, constants);
    steps.push(yield* measure(step, instance, reduction.instance, steps.at(-1)));
    reductions.push(reduction);
    instance = reduction.instance;
  }

  const rule = machines.preemptive ? wsrpt : delayedSwpt;
  const jobs = jobsOf(instance);
  const cost = (of: Instance, schedule: Schedule): number =>
    Result.getOrThrow(costOf(schedule, of.jobs, of.machines));
  let schedule: Schedule = drive(
    rule.createDispatcher(instance.machines, () => 0),
    jobs,
  );
  const scheduleSteps = [{ name: "as scheduled", lemmas: "", cost: cost(instance, schedule) }];
  for (const { name, lemmas, apply } of RESTRICTORS) {
    schedule = apply(instance, schedule, constants);
    scheduleSteps.push({ name, lemmas, cost: cost(instance, schedule) });
  }
  const segments = reductions.reduceRight((later, { restore }) => restore(later), schedule);
  return {
    steps,
    jobs,
    rule: rule.name,
    scheduleSteps,
    restored: { cost: cost(given, segments), segments },
  };
});

const measure = Effect.fnUntraced(function* (
  { name, lemmas }: Pick<StepEffect, "name" | "lemmas">,
  before: Instance,
  after: Instance,
  previous?: StepEffect,
): Effect.fn.Return<StepEffect> {
  const spell = ({ id, release, weight, durations }: Instance["jobs"][number]): string =>
    JSON.stringify([id, ...[release, weight, ...durations].map((value) => value.toPrecision(12))]);
  const kept = new Set(after.jobs.map(spell));
  const changed = before.jobs.filter((job) => !kept.has(spell(job))).length;
  if (previous && changed === 0) return { ...previous, name, lemmas, changed };
  const jobs = jobsOf(after).map((job) => track(job, after.machines));
  const optimum = yield* offlineOptimum(jobs, after.machines);
  const bound = optimum ?? lowerBound(jobs, after.machines);
  return {
    name,
    lemmas,
    jobs: jobs.length,
    changed,
    machines: after.machines.count,
    optimum,
    lowerBound: bound,
  };
});
