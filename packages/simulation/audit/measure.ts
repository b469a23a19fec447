import { isLinear } from "@rhostar/core";
import { listSchedule } from "@rhostar/paper";
import { bySmith, hasModel, type Job, type Segment, track } from "@rhostar/runtime";
import { Effect, Result } from "effect";
import { bestSchedule } from "../optimum/hindsight.ts";
import { costUnder } from "../optimum/objectives.ts";
import { ratioOf } from "../optimum/schedule.ts";
import { RULES } from "../policies/mod.ts";
import { expectation } from "../replay/expectation.ts";
import { rulePolicy } from "../replay/policy.ts";
import { type PolicyFailed, run, type Trial } from "../replay/run.ts";
import type { AuditTrial, RoughCase } from "./finding.ts";

/** Up to this many jobs, an optimal schedule is quick to find. */
const FEW_JOBS = 6;

export interface MeasureOptions {
  /** Up to how many jobs to look for the optimum. */
  readonly few?: number;
  /** Whether only a schedule with fixed priorities will do, as that lies on every class's grid. */
  readonly onGrid?: boolean;
  /** An offline schedule that is already known. */
  readonly also?: readonly Segment[];
}

/** A queue that polls would set timers without end beside the longest jobs that a search makes up. */
const MOST_TIMERS = 5000;

/** The same trial, for instances of any length. Use `unlessTooLong` on its runs. */
export function briefly(trial: AuditTrial): AuditTrial {
  return { ...trial, mostTimers: MOST_TIMERS };
}

export function unlessTooLong<T>(
  running: Effect.Effect<T, PolicyFailed>,
): Effect.Effect<T | undefined, PolicyFailed> {
  return Effect.catch(running, (failure) =>
    failure.isTooLong ? Effect.undefined : Effect.fail(failure),
  );
}

/** How a policy fares on some jobs. */
export type Outcome = Pick<RoughCase, "jobs" | "cost" | "expected" | "schedule">;

export const outcomeOf = Effect.fnUntraced(function* (
  trial: Trial,
  jobs: readonly Job[],
): Effect.fn.Return<Outcome, PolicyFailed> {
  const single = yield* run(trial, jobs);
  const expected = single.randomized ? yield* expectation(trial, jobs) : undefined;
  return { jobs, cost: (expected ?? single).cost, expected, schedule: single.segments };
});

/**
 * Runs a policy on some jobs, and sets it against the trial's other policy, or else against the best
 * offline schedule that is quickly found. Any feasible schedule proves that the true ratio is at least
 * this one, so the jobs may be many.
 */
export const measure = Effect.fnUntraced(function* (
  trial: AuditTrial,
  jobs: readonly Job[],
  options: MeasureOptions = {},
): Effect.fn.Return<RoughCase, PolicyFailed> {
  const outcome = yield* outcomeOf(trial, jobs);
  const rival = trial.against && (yield* outcomeOf({ ...trial, policy: trial.against }, jobs));
  const offline = rival
    ? {
        cost: rival.cost,
        segments: rival.schedule,
        expected: rival.expected,
        maybeNotOptimal: true,
      }
    : yield* inHindsight(trial, outcome, options);
  return { ...outcome, offline, ratio: ratioOf(outcome.cost, offline.cost) };
});

const inHindsight = Effect.fnUntraced(function* (
  trial: Trial,
  { jobs, schedule }: Outcome,
  { few = FEW_JOBS, onGrid = false, also }: MeasureOptions,
): Effect.fn.Return<RoughCase["offline"]> {
  const { machines, objective } = trial;
  const isExact = jobs.length <= few && (!machines.preemptive || machines.count === 1);
  const optimal =
    isExact && (yield* Effect.orDie(bestSchedule(jobs, machines, "audit", objective)));
  const best = (
    optimal ? [optimal] : [...goodSchedules(trial, jobs, onGrid), ...(also ? [also] : []), schedule]
  )
    .map((segments) => ({ cost: costUnder(objective, jobs, segments, machines), segments }))
    .reduce((a, b) => (b.cost < a.cost ? b : a));
  return { ...best, maybeNotOptimal: !optimal };
});

function goodSchedules(
  { machines, objective }: Trial,
  jobs: readonly Job[],
  onGrid: boolean,
): (readonly Segment[])[] {
  const byRules = (names: readonly string[], list = jobs): (readonly Segment[])[] =>
    RULES.filter(({ name }) => names.includes(name)).flatMap((rule) => {
      const trial = { policy: rulePolicy(rule), machines, seed: "" };
      const outcome = Effect.runSync(Effect.result(run(trial, list)));
      return Result.isSuccess(outcome) ? [outcome.success.segments] : [];
    });
  if (onGrid) return byRules(["wspt"]);
  const preempting = machines.preemptive ? byRules(["wspt", "wsrpt"]) : [];
  if (hasModel(machines) || !machines.speeds?.every((speed) => speed === 1)) {
    // With hindsight, a simple rule can hold every job back until the last has come.
    const last = jobs.reduce((latest, { release }) => Math.max(latest, release), 0);
    const held = jobs.map((job) => ({ ...job, release: last }));
    const names = isLinear(objective) ? ["wspt"] : ["wspt", "fifo", "lpt"];
    return [...preempting, ...byRules(names), ...byRules(names, held)];
  }
  const tracked = jobs.map((job) => track(job, machines));
  const orders = [tracked, tracked.toSorted(bySmith)];
  if (!isLinear(objective)) {
    orders.push(tracked.toSorted((a, b) => b.shortest - a.shortest));
    orders.push(tracked.toSorted((a, b) => b.weight - a.weight));
  }
  return [...preempting, ...orders.map((order) => listSchedule(order, machines.count))];
}
