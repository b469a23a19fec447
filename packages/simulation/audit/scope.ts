import type { NamedMachines } from "@rhostar/codegen";
import {
  asksUnrestricted,
  CLASS_FIELDS,
  findEnvironment,
  type InputError,
  type JobClass,
  MACHINE_FIELDS,
  type Objective,
  readAnyProblem,
  readObjective,
  refuseCluster,
  type Statement,
} from "@rhostar/core";
import { fieldsNaming } from "@rhostar/env-built-in";
import { describeClass } from "@rhostar/methods";
import type { Environment, Plugin } from "@rhostar/plugin/environment";
import type { Machines } from "@rhostar/runtime";
import { Effect, type Layer, Struct } from "effect";
import { rowOf } from "../replay/durations.ts";
import {
  describeMachines,
  machinesFor,
  machinesIn,
  machinesNamedBy,
  refuseOwnRules,
} from "../replay/machines.ts";
import { objectiveFor } from "../replay/objective.ts";
import type { PolicyClaims } from "../replay/policy.ts";
import { shapeOf } from "./shape.ts";
import type { Shape } from "./waves.ts";

/** The instances that an audit is about. */
export interface Scope {
  readonly machines: Machines;
  readonly objective?: Objective;
  /** In words. */
  readonly description: string;
  /** The fields of a problem that name its machines and its objective. */
  readonly setting: Readonly<Record<string, unknown>>;
  /** Left out if it is about every instance. */
  readonly within?: {
    readonly jobClass: JobClass;
    readonly layer: Layer.Layer<Environment, InputError>;
  };
  /** What jobs look like on these machines, if one size does not say all. */
  readonly shape?: Shape;
}

/** The class that a statement describes; or if it describes none, every instance on its machines. */
export const readScope = Effect.fnUntraced(function* (
  statement: Statement,
  plugins: readonly Plugin[],
  policies: readonly PolicyClaims[],
): Effect.fn.Return<Scope, InputError> {
  const plugin = yield* findEnvironment(statement, plugins);
  yield* refuseOwnRules(statement, plugin);
  const hasClass = Object.keys(statement.values).some(
    (field) => field in CLASS_FIELDS && !(field in MACHINE_FIELDS),
  );
  if (hasClass) {
    const { jobClass, fields: problem } = yield* readAnyProblem(statement, plugin);
    const machines = yield* machinesIn({ problem, class: jobClass }, plugins);
    const { objective, fields } = yield* readObjective(statement, plugin);
    const setting = { ...settingOf(machines), ...fields };
    const scope = { machines, objective, setting, description: describeClass(jobClass) };
    if (jobClass.kind === "unrestricted") return { ...scope, shape: shapeOf(machines) };
    return { ...scope, within: { jobClass, layer: plugin.layer(statement, jobClass) } };
  }

  // A problem file that a search was given may be audited too.
  const rest = Object.fromEntries(
    Object.entries(statement.values).filter(
      ([field]) => !["unrestricted", "rule"].includes(field) || field in plugin.parameters,
    ),
  );
  const open = (yield* asksUnrestricted(statement, plugin))
    ? { ...statement, values: rest }
    : statement;
  const named = yield* machinesFor(machinesNamedBy(policies), open, plugins);
  yield* refuseCluster(open, named.count);
  // A policy that takes lists of durations can be tried without its plugin, on any such lists.
  const machines = named.plugin && !rowOf(named) ? Struct.omit(named, ["plugin"]) : named;
  const objective = yield* objectiveFor(open, plugins, policies);
  const exponent =
    objective?.name === "power" ? Number(objective.cost.at(-1)) : open.values.exponent;
  const setting = {
    ...settingOf(machines),
    ...(objective && { objective: objective.name, exponent }),
  };
  return {
    machines,
    objective,
    setting,
    description: `${describeMachines(machines)}. Unrestricted: any number of jobs, with any releases, sizes and weights.`,
    shape: shapeOf(machines),
  };
});

function settingOf({
  count,
  speeds,
  preemptive,
  environment,
  plugin,
}: NamedMachines): Record<string, unknown> {
  if (environment) return { environment: environment.name, ...environment.parameters };
  // Only a plugin's `durations` leaves jobs as they are stated. Others are saved with their durations.
  if (plugin?.digest) return { environment: plugin.name, ...plugin.parameters, preemptive };
  return { ...fieldsNaming(count, speeds), preemptive };
}
