import { Effect } from "effect";
import { InputError, messageOf } from "./errors.ts";
import type { Fraction } from "./exact.ts";
import {
  fault,
  type Fields,
  type Given,
  readFields,
  type Statement,
  writeFields,
} from "./field.ts";
import { type Durations, type JobClass, LARGEST_CLUSTER, LIMITS } from "./job-class.ts";
import type { LoadedFunction, LoadedModel } from "./model/loaded.ts";
import type { Objective } from "./objective/objective.ts";

/** A row of machines, and the jobs that can be asked of it. */
export interface MachineRow {
  readonly count: number;
  /** Given if a job has one size and takes size/speed. Otherwise it has a size on each machine. */
  readonly speeds?: readonly Fraction[];
  /** Every job that a menu of these sizes stands for. */
  readonly jobs: (sizes: readonly Fraction[]) => Iterable<Durations>;
  /** Given by `defineModel`. A job's durations are then only its size. */
  readonly model?: LoadedModel;
  /** Given by `definePlugin`, if a function makes the durations of a job's size and fields. */
  readonly durations?: LoadedFunction;
}

/** What a problem's `environment` means: enough to spell its class out, but not to solve it. */
export interface Family {
  readonly name: string;
  readonly rules: JobClass["rules"];
  /** The fields that it adds to a problem. */
  readonly parameters: Fields;
  /** The fields that it adds to a job. */
  readonly jobFields?: Fields;
  /** The objectives that its problems may name, besides the built-in ones. */
  readonly objectives?: readonly Objective[];
  /** The other environments that are loaded. An error points to the one that a misplaced field belongs to. */
  readonly others?: readonly Pick<Family, "name" | "parameters" | "jobFields">[];
  /** With `anyJob`, it says that a job of any size can come. A lower bound on every instance rests on that. */
  readonly offers?: { readonly anyJob?: boolean };
  /** Reads its parameters. */
  readonly read: (statement: Statement) => Effect.Effect<Configured, InputError>;
}

export interface Configured {
  readonly machines: MachineRow;
  /** The parameters as a problem file would give them, defaults included. */
  readonly parameters: Readonly<Record<string, unknown>>;
}

export interface FamilyDefinition<F extends Fields> {
  /** In lower case, with digits and hyphens if need be. */
  readonly name: string;
  /** The fields that it adds to a problem. Each is also a flag. */
  readonly parameters: F;
  /** A parameter without a default must be given. */
  readonly defaults?: Given<F>;
  /** May throw an error that tells the user what is wrong with the parameters. */
  readonly machines: (parameters: Required<Given<F>>) => MachineRow;
}

export const readParameters = Effect.fnUntraced(function* <F extends Fields>(
  statement: Statement,
  { name, parameters, defaults }: FamilyDefinition<F>,
): Effect.fn.Return<Required<Given<F>>, InputError> {
  const given = { ...defaults, ...(yield* readFields(statement, parameters)) };
  const missing = Object.keys(parameters).find((field) => given[field] === undefined);
  if (missing === undefined) return given as Required<Given<F>>;
  const reason = `${missing} is missing. On ${name} machines it must be ${parameters[missing].wanted}.`;
  return yield* fault(statement, missing, reason);
});

export function defineFamily<F extends Fields>(definition: FamilyDefinition<F>): Family {
  const { name, parameters } = definition;
  const read = Effect.fnUntraced(function* (statement: Statement) {
    const given = yield* readParameters(statement, definition);
    const machines = yield* blamingPlugin(
      statement,
      name,
      Effect.sync(() => definition.machines(given)),
    );
    const { count, speeds, model } = machines;
    const most = model ? LARGEST_CLUSTER : LIMITS.machines;
    if (
      !(Number.isInteger(count) && count >= 1 && count <= most) ||
      (speeds && speeds.length !== count)
    ) {
      const reason = `${name} makes ${count} machines. There must be 1 to ${most}, and one for each speed.`;
      return yield* fault(statement, "environment", reason);
    }
    return { machines, parameters: writeFields(given, parameters) };
  });
  return { name, rules: "standard", parameters, read };
}

/** Reports what a plugin's code throws as bad input, under the plugin's name. */
export function blamingPlugin<A>(
  statement: Statement,
  name: string,
  effect: Effect.Effect<A, InputError>,
): Effect.Effect<A, InputError> {
  return Effect.catchDefect(effect, (cause) =>
    fault(
      statement,
      "environment",
      `${name}: ${cause instanceof InputError ? cause.reason : messageOf(cause)}`,
    ),
  );
}
