import { isDeepStrictEqual } from "node:util";
import { machinesOf, type NamedMachines } from "@rhostar/codegen";
import {
  type AnyClass,
  approximate,
  fault,
  findEnvironment,
  InputError,
  MACHINE_FIELDS,
  plural,
  quote,
  readFields,
  refuseStrangers,
  refuseUnoffered,
  type Statement,
  statementFrom,
} from "@rhostar/core";
import { describeModel } from "@rhostar/methods";
import type { Plugin } from "@rhostar/plugin/environment";
import { hasModel, type Machines, type NamedModel } from "@rhostar/runtime";
import { Effect } from "effect";
import { lackOf } from "../policies/rule.ts";
import { loadedModelOf, machinesUnder } from "./model.ts";
import type { RunnablePolicy } from "./policy.ts";

/** The machines that a statement names; by default one, without preemption. */
export const readMachines = Effect.fnUntraced(function* (
  statement: Statement,
  plugins: readonly Plugin[],
): Effect.fn.Return<Machines, InputError> {
  const { preemptive = false } = yield* readFields(statement, MACHINE_FIELDS);
  const plugin = yield* findEnvironment(statement, plugins);
  yield* refuseStrangers(statement, plugin);
  yield* refuseOwnRules(statement, plugin);
  const { machines, parameters } = yield* plugin.read(statement);
  const { count, speeds, model } = machines;
  if (model) {
    yield* refuseUnoffered(statement, plugin, { preemptive });
    return machinesUnder(model, parameters);
  }
  return { count, speeds: speeds?.map(approximate) ?? null, preemptive };
});

/** The same for a command that knows only the paper's machines. */
export const readPlainMachines = Effect.fnUntraced(function* (
  statement: Statement,
  plugins: readonly Plugin[],
): Effect.fn.Return<Machines, InputError> {
  const machines = yield* readMachines(statement, plugins);
  if (!hasModel(machines)) return machines;
  const reason = `this is not offered on ${machines.environment.name} machines: the paper does not cover them.`;
  return yield* fault(statement, "environment", reason);
});

export function refuseOwnRules(
  statement: Statement,
  { name, rules }: Plugin,
): Effect.Effect<void, InputError> {
  const reason = `${name} has rules of its own, which only search knows.`;
  return rules === "own" ? Effect.fail(fault(statement, "environment", reason)) : Effect.void;
}

/** The machines that a map or a module names, which a statement may not contradict; or else its. */
export const machinesFor = Effect.fnUntraced(function* (
  own: NamedMachines | undefined,
  statement: Statement,
  plugins: readonly Plugin[],
): Effect.fn.Return<Machines, InputError> {
  if (own?.environment) return yield* modelMachinesFor(own, own.environment, statement, plugins);
  const stated = yield* readMachines(statement, plugins);
  if (!own || hasModel(stated)) return stated;
  const named = Object.keys(statement.values);
  const shaped = named.some(
    (field) => !["preemptive", "environment", "objective", "exponent"].includes(field),
  )
    ? stated
    : own;
  const { preemptive } = named.includes("preemptive") ? stated : own;
  if (areSame(own, { ...shaped, preemptive })) return own;
  return yield* contradiction(own, statement);
});

/** Loads the model that a file names. */
const modelMachinesFor = Effect.fnUntraced(function* (
  own: NamedMachines,
  { name, digest, parameters }: NamedModel,
  statement: Statement,
  plugins: readonly Plugin[],
) {
  const source = statement.sourceOf("");
  if (!plugins.some((plugin) => plugin.name === name)) {
    const reason = `the files are made for the model ${quote(name)}, which is not loaded. Name its file with --plugin.`;
    return yield* new InputError({ source, reason });
  }
  const { environment = name } = statement.values;
  if (environment !== name) return yield* contradiction(own, statement);
  const values = { environment, ...parameters, ...statement.values };
  const loaded = yield* readMachines({ ...statement, values }, plugins);
  if (loadedModelOf(loaded)?.digest !== digest) {
    const reason = `the files are made for the model ${name} with digest ${quote(digest)}, and the one that is loaded differs. Search again.`;
    return yield* new InputError({ source, reason });
  }
  return areSame(own, loaded) ? loaded : yield* contradiction(own, statement);
});

function contradiction(own: NamedMachines, statement: Statement): InputError {
  const reason = `the files are made for ${describeMachines(own)}, and the flags name other machines. Drop the flags.`;
  return new InputError({ source: statement.sourceOf(""), reason });
}

/** The machines of a class, with their model loaded if they have one. */
export function machinesIn(
  jobClass: AnyClass,
  plugins: readonly Plugin[],
): Effect.Effect<Machines, InputError> {
  const own = machinesOf(jobClass);
  return own.environment
    ? modelMachinesFor(own, own.environment, statementFrom({}), plugins)
    : Effect.succeed(own);
}

/** Refuses a policy that does not apply to these machines. */
export function refuseMisfit(
  { name: source, rule, machines: own, watch }: RunnablePolicy,
  machines: Machines,
): Effect.Effect<void, InputError> {
  // A module that names no model may try any: the referee holds it to the rules.
  const compared = watch && !own?.environment ? { ...machines, environment: undefined } : machines;
  const lack =
    (rule && lackOf(rule, machines)) ??
    (own && !areSame(own, compared) ? describeMachines(own) : undefined);
  const reason = `it is made for ${lack}, and this is ${describeMachines(machines)}. Change the machines or the policy.`;
  return lack === undefined ? Effect.void : Effect.fail(new InputError({ source, reason }));
}

function areSame(a: NamedMachines, b: NamedMachines): boolean {
  return (
    a.count === b.count &&
    a.preemptive === b.preemptive &&
    String(a.speeds) === String(b.speeds) &&
    isDeepStrictEqual(a.environment, b.environment)
  );
}

export function describeMachines({
  count,
  speeds,
  preemptive,
  environment,
}: NamedMachines): string {
  if (environment) {
    return `${plural(count, "machine")} under the model ${describeModel(environment.name, environment.parameters)}`;
  }
  const kind = !speeds
    ? " (unrelated)"
    : speeds.some((speed) => speed !== 1)
      ? ` (speeds ${speeds.join(", ")})`
      : "";
  return `${plural(count, "machine")}${kind} ${preemptive ? "with" : "without"} preemption`;
}
