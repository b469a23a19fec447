import { Effect } from "effect";
import { environmentName } from "./environment-name.ts";
import { type InputError, quote, recoverInputError } from "./errors.ts";
import { blamingPlugin, type Family } from "./family.ts";
import { fault, readFields, type Statement, writeFields } from "./field.ts";
import { type AnyClass, type JobClass, LIMITS, misfit } from "./job-class.ts";
import { ExactModel } from "./model/exact.ts";
import type { LoadedModel } from "./model/loaded.ts";
import { joinJobFields, splitJobFields } from "./model/menu.ts";
import { objectiveFlaw } from "./objective/flaw.ts";
import type { Objective } from "./objective/objective.ts";
import { readObjective } from "./objective/read.ts";
import {
  CLASS_FIELDS,
  DEFAULT_DELTA,
  ENDLESS_FIELDS,
  FINITE_FIELDS,
  MACHINE_FIELDS,
  PROBLEM_FIELDS,
  type Settings,
} from "./problem-fields.ts";
import { beyondDoubles } from "./resolution.ts";
import { endless, finite } from "./spell-out.ts";
import { refuseStrangers } from "./strangers.ts";
import { describeJob, plural } from "./wording.ts";

/** A statement that has been understood. */
export interface Problem<Class extends AnyClass = JobClass> {
  /** The statement with every default filled in. Read again, it gives the same class. */
  readonly fields: Readonly<Record<string, unknown>>;
  readonly jobClass: Class;
}

/** The one of `families` that a statement names. If it names none, `speeds` mean related machines. */
export const findEnvironment = Effect.fnUntraced(function* <F extends Family>(
  statement: Statement,
  families: readonly F[],
): Effect.fn.Return<F, InputError> {
  const implied = Object.hasOwn(statement.values, "speeds") ? "related" : "identical";
  const { environment = implied } = yield* readFields(statement, MACHINE_FIELDS);
  const family = families.find(({ name }) => name === environmentName(environment));
  if (family) return family;
  const known = families.map(({ name }) => name).join(", ");
  const reason = `environment ${quote(environment)} is unknown. Use one of: ${known}.`;
  return yield* fault(statement, "environment", reason);
});

/** Whether a statement is about every instance. A plugin's parameter of that name comes first. */
export const asksUnrestricted = Effect.fnUntraced(function* (
  statement: Statement,
  { parameters }: Family,
): Effect.fn.Return<boolean, InputError> {
  if (Object.hasOwn(parameters, "unrestricted")) return false;
  const given = yield* readFields(statement, { unrestricted: PROBLEM_FIELDS.unrestricted });
  return given.unrestricted === true;
});

/** The kind of rule that a statement insists on. Here too a plugin's parameter comes first. */
export function askedRule(
  statement: Statement,
  { parameters }: Family,
): Effect.Effect<string | undefined, InputError> {
  if (Object.hasOwn(parameters, "rule")) return Effect.undefined;
  return Effect.map(readFields(statement, { rule: PROBLEM_FIELDS.rule }), ({ rule }) => rule);
}

/** Refuses more machines than a class can have. Only a simulation takes those. */
export function refuseCluster(
  statement: Statement,
  count: number,
): Effect.Effect<void, InputError> {
  const reason = `machines is ${count}, and only simulate takes more than ${LIMITS.machines}. Use fewer, or replay a job list.`;
  return count > LIMITS.machines ? Effect.fail(fault(statement, "machines", reason)) : Effect.void;
}

/** Checks a statement, fills in its defaults and spells out its class. */
export const readProblem = Effect.fnUntraced(function* (
  statement: Statement,
  family: Family,
): Effect.fn.Return<Problem, InputError> {
  yield* refuseStrangers(statement, family);
  if (yield* asksUnrestricted(statement, family)) {
    const reason = "this takes a class of instances, and unrestricted asks for all. Drop it.";
    return yield* fault(statement, "unrestricted", reason);
  }
  if ((yield* askedRule(statement, family)) !== undefined) {
    const reason = "rule chooses a guarantee on every instance. Drop it, or set unrestricted.";
    return yield* fault(statement, "rule", reason);
  }
  const { machines, parameters } = yield* family.read(statement);
  yield* refuseCluster(statement, machines.count);
  const { model, durations: timed } = machines;
  const loaded = model ?? timed;
  const split = loaded ? yield* splitJobFields(statement, loaded) : { rest: statement, fields: [] };
  const given = yield* readFields(split.rest, CLASS_FIELDS);
  if (model) yield* refuseUnoffered(statement, family, given);
  if (timed && given.epsilon) {
    const reason = `an endless class scales its jobs with time, and ${family.name}'s durations need not scale. Give unrestricted, or types or sizes, maxJobs and horizon.`;
    return yield* fault(statement, "epsilon", reason);
  }
  yield* refuseConflicts(statement, given);

  const { objective, fields: named } = yield* readObjective(statement, family);
  if (objective) yield* refuseUnderObjective(statement, family, objective, given);

  const { preemptive = false, splits = 1, epsilon } = given;
  const base = {
    environment: family.name,
    rules: family.rules,
    ...(model && { model: { digest: model.digest, parameters } }),
    ...(timed && { digest: timed.digest }),
    ...(objective && { objective }),
    machines: machines.count,
    speeds: machines.speeds ?? null,
    preemptive,
    splits,
    delta: given.randomized ? (given.delta ?? DEFAULT_DELTA) : null,
  };
  const { defaults, rest } = yield* blamingPlugin(
    statement,
    family.name,
    epsilon
      ? endless(statement, machines, given, epsilon)
      : finite(statement, machines, given, split.fields),
  );
  const jobClass = { ...base, ...rest };
  for (const type of rest.types) {
    const flaw = misfit(type.durations, base);
    if (!flaw) continue;
    const reason = timed
      ? `${family.name}: no machine can run the job ${describeJob(jobClass, type)}. Drop it, or change the machines.`
      : `${family.name} makes a job that ${flaw}.`;
    return yield* fault(statement, "environment", reason);
  }
  if (model) yield* refuseUnrunnable(statement, model, jobClass);
  const flaw =
    objective &&
    rest.kind === "finite" &&
    objectiveFlaw(objective, rest.types, rest.dates, !!model);
  if (flaw) return yield* fault(statement, "objective", `${objective.name}: ${flaw}.`);
  const obstacle = beyondDoubles(jobClass);
  if (obstacle) return yield* fault(statement, obstacle.field, obstacle.reason);
  const settings = {
    ...defaults,
    preemptive,
    splits: preemptive ? splits : undefined,
    delta: base.delta ?? undefined,
    ...given,
    environment: family.name,
  };
  const written = writeFields(settings, CLASS_FIELDS);
  if (loaded && given.types) written.types = joinJobFields(written.types, split.fields);
  return { fields: { environment: family.name, ...parameters, ...named, ...written }, jobClass };
});

/** Refuses what is offered only for the weighted sum of completion times. */
function refuseUnderObjective(
  statement: Statement,
  family: Family,
  { name, combine }: Objective,
  given: Settings,
): Effect.Effect<void, InputError> {
  const reason = given.epsilon
    ? `an endless class needs the objective completion. For ${name}, give types or sizes, maxJobs and horizon.`
    : family.rules === "own"
      ? `${family.name} has rules of its own, which know only the objective completion.`
      : given.randomized &&
        combine === "max" &&
        `a randomized search needs an objective whose costs add, and under ${name} the largest counts.`;
  return reason ? Effect.fail(fault(statement, "objective", reason)) : Effect.void;
}

/** Refuses what is not offered under a model. */
export function refuseUnoffered(
  statement: Statement,
  { name }: Family,
  given: Settings,
): Effect.Effect<void, InputError> {
  const field = given.preemptive ? "preemptive" : given.epsilon && "epsilon";
  const reason = `${field} is not offered on ${name} machines. They take finite classes without preemption: give types or sizes, maxJobs and horizon.`;
  return field ? Effect.fail(fault(statement, field, reason)) : Effect.void;
}

const refuseUnrunnable = Effect.fnUntraced(function* (
  statement: Statement,
  loaded: LoadedModel,
  jobClass: JobClass,
) {
  const model = new ExactModel(loaded);
  for (const type of jobClass.types) {
    const width = model.width([type]);
    if (width <= loaded.machines) continue;
    const reason = `${loaded.name}: the job ${describeJob(jobClass, type)} needs ${plural(width, "machine")}, and there ${loaded.machines === 1 ? "is 1" : `are ${loaded.machines}`}. Lower its width, or raise machines.`;
    return yield* fault(statement, "types", reason);
  }
}, recoverInputError);

const refuseConflicts = Effect.fnUntraced(function* (statement: Statement, given: Settings) {
  const has = (field: string): boolean => field in given;
  const refuse = (field: string, reason: string): InputError => fault(statement, field, reason);
  if (given.delta && !given.randomized) {
    return yield* refuse(
      "delta",
      "delta needs a randomized algorithm. Drop it, or set randomized to true.",
    );
  }
  if (!given.preemptive && (given.splits ?? 1) > 1) {
    return yield* refuse("splits", "splits needs preemption. Drop it, or set preemptive to true.");
  }
  const misplaced = Object.keys(given.epsilon ? FINITE_FIELDS : ENDLESS_FIELDS).find(has);
  if (misplaced !== undefined) {
    const reason = given.epsilon
      ? "belongs to a finite class, but epsilon asks for an endless one. Drop one of the two."
      : "belongs to an endless class. Give epsilon too, or drop it.";
    return yield* refuse(misplaced, `${misplaced} ${reason}`);
  }
  const rivals = [
    ["types", "sizes"],
    ["types", "weights"],
    ["releases", "horizon"],
  ].find((pair) => pair.every(has));
  if (rivals) {
    return yield* refuse(rivals[1], `${rivals.join(" and ")} say the same thing. Keep one.`);
  }
});
