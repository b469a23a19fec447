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
import type { RoughCase } from "./finding.ts";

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

/**
 * Runs a policy on some jobs, and sets it against the best offline schedule that is quickly found. Any
 * feasible schedule proves that the true ratio is at least this one, so the jobs may be many.
 */
export function measure(
  trial: Trial,
  jobs: readonly Job[],
  { few = FEW_JOBS, onGrid = false, also }: MeasureOptions = {},
): Result.Result<RoughCase, PolicyFailed> {
  return Result.gen(function* () {
    const { machines, objective } = trial;
    const single = yield* run(trial, jobs);
    const expected = single.randomized ? yield* expectation(trial, jobs) : undefined;
    const { cost } = expected ?? single;
    const isExact = jobs.length <= few && (!machines.preemptive || machines.count === 1);
    const optimal = isExact && Effect.runSync(bestSchedule(jobs, machines, "audit", objective));
    const best = (
      optimal
        ? [optimal]
        : [...goodSchedules(trial, jobs, onGrid), ...(also ? [also] : []), single.segments]
    )
      .map((segments) => ({ cost: costUnder(objective, jobs, segments, machines), segments }))
      .reduce((a, b) => (b.cost < a.cost ? b : a));
    const ratio = ratioOf(cost, best.cost);
    const offline = { ...best, maybeNotOptimal: !optimal };
    return { ratio, jobs, cost, expected, schedule: single.segments, offline };
  });
}

function goodSchedules(
  { machines, objective }: Trial,
  jobs: readonly Job[],
  onGrid: boolean,
): (readonly Segment[])[] {
  const byRules = (names: readonly string[], list = jobs): (readonly Segment[])[] =>
    RULES.filter(({ name }) => names.includes(name)).flatMap((rule) => {
      const outcome = run({ policy: rulePolicy(rule), machines, seed: "" }, list);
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
