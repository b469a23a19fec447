import {
  approximate,
  BUILT_IN_OBJECTIVES,
  COMPLETION,
  dependsOn,
  ENDLESS_FIELDS,
  exact,
  fault,
  type Fraction,
  type InputError,
  type JobClass,
  type MachineRow,
  makesJob,
  mapFractions,
  ONE,
  type Problem,
  readProblem,
  type Statement,
} from "@rhostar/core";
import { additivityOf } from "@rhostar/kernel";
import { canRunOn, jobFieldChoices, type Plugin } from "@rhostar/plugin/environment";
import { Effect, Struct } from "effect";
import { offeredBy } from "../offers.ts";
import { refuseGridOnly } from "../scheme/binds.ts";
import { isOnSpeeds } from "../setting-of-class.ts";
import { type Candidate, candidateOf, type Target, UNIT } from "./candidate.ts";
import { HUNTS } from "./registry.ts";
import type { TunedHunt } from "./tuner.ts";
import { MENU_FIELDS, withClass } from "./with-class.ts";

export interface HuntPlan {
  readonly target: Target;
  /** The statement's class, if it has one. */
  readonly start?: Candidate;
  /** That class, or else any on these machines. */
  readonly problem: Problem;
  /** How to tune a strategy, where there is a way. Otherwise the hunt varies classes. */
  readonly tuned?: TunedHunt;
  /** Whether the machines can run every job of a candidate. */
  readonly fits: (candidate: Candidate) => boolean;
}

/** Checks a statement for a hunt, and says what it asks for. */
export const readTarget = Effect.fnUntraced(function* (
  statement: Statement,
  plugin: Plugin,
  unweighted: boolean,
): Effect.fn.Return<HuntPlan, InputError> {
  const has = (field: string): boolean => Object.hasOwn(statement.values, field);
  const endless = Object.keys(ENDLESS_FIELDS).find(has);
  if (endless) {
    return yield* fault(statement, endless, `a hunt is over finite classes. Drop ${endless}.`);
  }
  if (plugin.rules === "own") {
    const reason = `${plugin.name} has rules of its own, so no bound on it can be checked. Use search.`;
    return yield* fault(statement, "environment", reason);
  }
  const starts = MENU_FIELDS.some(has);
  const { machines } = yield* plugin.read(statement);
  if (machines.durations) {
    const reason = `a hunt does not vary the jobs of a plugin with durations, such as ${plugin.name}. Search a finite class for a lower bound, or audit a policy.`;
    return yield* fault(statement, "environment", reason);
  }
  const { model } = machines;
  const canRun = canRunOn(machines);
  const fieldChoices = model && jobFieldChoices(model).filter((choice) => canRun(ONE, choice));
  const anyClass = { types: [{ size: 1, ...fieldChoices?.[0] }], maxJobs: 1, horizon: 0 };
  const problem = yield* readProblem(starts ? statement : withClass(statement, anyClass), plugin);
  const { jobClass } = problem;
  yield* refuseGridOnly(statement, jobClass);

  const { objective = COMPLETION } = jobClass;
  const isOutside = !BUILT_IN_OBJECTIVES.some(({ name }) => name === objective.name);
  const sizes = mixesSizes(machines) ? machines.count : 1;
  const isBounded = sizes === 1 && !model && !canRun(exact(UNIT));
  const target = {
    machines: machines.count,
    sizes,
    preemptive: jobClass.preemptive,
    weighted: !unweighted && dependsOn(objective, "weight"),
    bundles: !jobClass.objective && !model && !jobClass.preemptive,
    costsAdd: additivityOf(jobClass).costsAdd,
    fieldChoices,
    timeScale:
      model || isOutside || isBounded
        ? timeScaleOf(model?.parameters, starts ? jobClass : undefined)
        : undefined,
  };
  const start = starts && jobClass.kind === "finite" ? candidateOf(jobClass, target) : undefined;
  const tuned = start ? undefined : yield* tunedHuntFor(statement, plugin, problem, target);
  const fits = ({ types }: Candidate): boolean =>
    sizes > 1 ||
    types.every((type) =>
      canRun(exact(type.sizes[0] ?? 0).div(target.timeScale ?? ONE), type.fields),
    );
  return { target, start, problem, tuned, fits };
});

/** The first of the environment's hunts that fits a problem, if any does. */
const tunedHuntFor = Effect.fnUntraced(function* (
  statement: Statement,
  plugin: Plugin,
  { jobClass, fields }: Problem,
  target: Target,
): Effect.fn.Return<TunedHunt | undefined, InputError> {
  const names = yield* offeredBy(statement, plugin, "hunts", Struct.keys(HUNTS));
  // Machines whose speeds a problem lists count as related, even if all are 1.
  const areIdentical = plugin.offers?.anyJob && isOnSpeeds(jobClass) && !fields.speeds;
  if (jobClass.delta || !areIdentical) return undefined;
  return names.map((name) => HUNTS[name]).find(({ fits }) => fits(target, jobClass.objective));
});

/** A power of ten that puts the sizes of a class, or else the times that a model names, near {@link UNIT}. */
function timeScaleOf(parameters: unknown, start?: JobClass): Fraction {
  const times = start?.types.map(({ durations }) => approximate(durations[0] ?? ONE)) ?? [];
  if (!start) mapFractions(parameters, (value) => times.push(approximate(value)));
  const typical = Math.max(0, ...times) || 1;
  return exact(10).pow(Math.round(Math.log10(UNIT / typical)));
}

/** Whether a job's size on one machine is free of that on the others. If not, only the plugin makes jobs. */
function mixesSizes(machines: MachineRow): boolean {
  const slowOn = (slow: number): Fraction[] =>
    Array.from({ length: machines.count }, (_, machine) => exact(machine === slow ? 2 : 1));
  return !machines.speeds && [0, 1].every((slow) => makesJob(machines, slowOn(slow)));
}
