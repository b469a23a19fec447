import type { Certificate } from "@rhostar/checker";
import { type NamedMachines, namedMachinesOf, type NamedPlugin } from "@rhostar/codegen";
import {
  approximate,
  environmentName,
  fault,
  findEnvironment,
  InputError,
  MACHINE_FIELDS,
  OBJECTIVE_FIELDS,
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
import { Effect, Equal } from "effect";
import { lackOf } from "../policies/rule.ts";
import { machinesTimedBy } from "./durations.ts";
import { loadedModelOf, machinesUnder } from "./model.ts";
import type { PolicyClaims, RunnablePolicy } from "./policy.ts";

/** The machines that a statement names; by default one, without preemption. */
export const readMachines = Effect.fnUntraced(function* (
  statement: Statement,
  plugins: readonly Plugin[],
): Effect.fn.Return<NamedMachines, InputError> {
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
  const plain = { count, speeds: speeds?.map(approximate) ?? null, preemptive };
  return plugin.offers?.anyJob
    ? plain
    : machinesTimedBy(plugin.name, { machines, parameters }, plain);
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
): Effect.fn.Return<NamedMachines, InputError> {
  if (own?.environment) return yield* modelMachinesFor(own, own.environment, statement, plugins);
  if (own?.plugin && (own.plugin.digest || isAtHome(own.plugin, statement, plugins))) {
    return yield* pluginMachinesFor(own, own.plugin, statement, plugins);
  }
  const stated = yield* readMachines(statement, plugins);
  if (!own || hasModel(stated)) return stated;
  if (stated.plugin) {
    const values = { preemptive: own.preemptive, ...statement.values };
    const timed = yield* readMachines({ ...statement, values }, plugins);
    return areSame(own, timed) ? timed : yield* contradiction(own, statement);
  }
  const named = Object.keys(statement.values);
  const shaped = named.some(
    (field) => !["preemptive", "environment", "objective", "exponent"].includes(field),
  )
    ? stated
    : own;
  const { preemptive } = named.includes("preemptive") ? stated : own;
  if (!areSame(own, { ...shaped, preemptive })) return yield* contradiction(own, statement);
  // Without its plugin a size over speeds is still clear. One size on unrelated machines is not.
  return own.plugin && own.speeds ? { count: own.count, speeds: own.speeds, preemptive } : own;
});

/** Whether a file's plugin is loaded, and a statement names no other environment. */
function isAtHome(
  { name }: NamedPlugin,
  { values }: Statement,
  plugins: readonly Plugin[],
): boolean {
  const plugin = plugins.find((own) => own.name === name);
  if (!plugin) return false;
  if ("environment" in values) return environmentName(String(values.environment)) === name;
  const known = { ...MACHINE_FIELDS, ...OBJECTIVE_FIELDS, ...plugin.parameters };
  return Object.keys(values).every((field) => field in known);
}

/** Loads the plugin that a file names, with the file's parameters. */
const pluginMachinesFor = Effect.fnUntraced(function* (
  own: NamedMachines,
  plugin: NamedPlugin,
  statement: Statement,
  plugins: readonly Plugin[],
) {
  const { name, parameters, digest } = plugin;
  if (!plugins.some((known) => known.name === name)) return yield* notLoaded(plugin, statement);
  if (!isAtHome(plugin, statement, plugins)) return yield* contradiction(own, statement);
  const values = {
    environment: name,
    ...parameters,
    preemptive: own.preemptive,
    ...statement.values,
  };
  const loaded = yield* readMachines({ ...statement, values }, plugins);
  if (loaded.plugin?.digest !== digest) {
    const reason = `the files are made for the plugin ${name} as it was before its durations changed. Search again.`;
    return yield* fault(statement, "", reason);
  }
  return areSame(own, loaded) ? loaded : yield* contradiction(own, statement);
});

function notLoaded({ name }: NamedPlugin, statement: Statement): InputError {
  const reason = `the files are made for the plugin ${quote(name)}. Name its file with --plugin, and name no other environment.`;
  return fault(statement, "", reason);
}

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
  if (environmentName(String(environment)) !== name) return yield* contradiction(own, statement);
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

/** The machines of a problem, with their model or their plugin loaded if they have one. */
export function machinesIn(
  proved: Pick<Certificate, "problem" | "class">,
  plugins: readonly Plugin[],
): Effect.Effect<NamedMachines, InputError> {
  const own = namedMachinesOf(proved, plugins);
  return own.environment || own.plugin
    ? machinesFor(own, statementFrom({}), plugins)
    : Effect.succeed(own);
}

/** The machines that some policies are made for. One that names a plugin says the most. */
export function machinesNamedBy(policies: readonly PolicyClaims[]): NamedMachines | undefined {
  const named = policies.flatMap(({ machines }) => machines ?? []);
  return named.find(({ plugin }) => plugin) ?? named[0];
}

/** Refuses a policy that does not apply to these machines. */
export function refuseMisfit(
  { name: source, rule, machines: own, lacks, host }: RunnablePolicy,
  machines: Machines,
): Effect.Effect<void, InputError> {
  // A module that names no model may try any: the referee holds it to the rules.
  const compared = host && !own?.environment ? { ...machines, environment: undefined } : machines;
  const lack =
    (rule && lackOf(rule, machines)) ??
    lacks?.(machines) ??
    (own && !areSame(own, compared) ? describeMachines(own) : undefined);
  const reason = `it is made for ${lack}, and this is ${describeMachines(machines)}. Change the machines or the policy.`;
  return lack === undefined ? Effect.void : Effect.fail(new InputError({ source, reason }));
}

/** What takes a list of durations may also run where no plugin chooses those. */
function suitsPlugin({ plugin: own }: NamedMachines, { plugin }: NamedMachines): boolean {
  if (!own || !plugin) return own?.digest === undefined;
  const agrees = ([field, value]: [string, unknown]): boolean =>
    Equal.equals(value, plugin.parameters[field]);
  return (
    own.name === plugin.name &&
    own.digest === plugin.digest &&
    Object.entries(own.parameters).every(agrees)
  );
}

/** Whether the machines that a file is made for are these. */
function areSame(a: NamedMachines, b: NamedMachines): boolean {
  return (
    a.count === b.count &&
    a.preemptive === b.preemptive &&
    String(a.speeds) === String(b.speeds) &&
    Equal.equals(a.environment, b.environment) &&
    suitsPlugin(a, b)
  );
}

export function describeMachines({
  count,
  speeds,
  preemptive,
  environment,
  plugin,
}: NamedMachines): string {
  if (environment) {
    return `${plural(count, "machine")} under the model ${describeModel(environment.name, environment.parameters)}`;
  }
  const kind = !speeds
    ? " (unrelated)"
    : speeds.some((speed) => speed !== 1)
      ? ` (speeds ${speeds.join(", ")})`
      : "";
  const under = plugin ? `, under the plugin ${describeModel(plugin.name, plugin.parameters)}` : "";
  return `${plural(count, "machine")}${kind} ${preemptive ? "with" : "without"} preemption${under}`;
}
