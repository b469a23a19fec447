import {
  type Arithmetic,
  ExactModel,
  type Fields,
  type Given,
  type InModel,
  type LoadedModel,
  ONE,
  type OperationModel,
  recoverInputError,
  withSpeeds,
} from "@rhostar/core";
import { Effect, Layer } from "effect";
import { definePlugin } from "./define.ts";
import type { Plugin } from "./environment/plugin.ts";
import { Environment } from "./environment/service.ts";
import { type JobFieldsDefinition, jobFieldsOf, type JobWith } from "./job-fields.ts";
import { lift } from "./lift.ts";
import { machineCount } from "./machine-count.ts";
import { operationRules } from "./machines/operations/rules.ts";

/** The values of a model's parameters. Every model has `machines`. */
export type ModelParameters<F extends Fields> = Required<Given<F>> & { readonly machines: number };

export interface ModelDefinition<
  F extends Fields,
  J extends Fields,
> extends JobFieldsDefinition<J> {
  /** In lower case, with digits and hyphens if need be. */
  readonly name: string;
  /** One line for `rhostar environments`. */
  readonly summary: string;
  /** The fields that it adds to a problem, besides `machines`. Each is also a flag. */
  readonly parameters?: F;
  /** A parameter without a default must be given. `machines` is 1 unless it has one here. */
  readonly defaults?: Given<F> & { readonly machines?: number };
  /** May throw an error that tells the user what is wrong with the parameters. */
  readonly check?: (parameters: ModelParameters<F>) => void;
  /** Makes the model. It is copied into dispatchers, so it may use nothing from outside itself. */
  readonly model: (
    parameters: InModel<ModelParameters<F>>,
    math: Arithmetic,
  ) => OperationModel<JobWith<J>>;
}

/**
 * Makes a machine environment from a model of its operations, for finite classes without preemption.
 * Its results are checked, and it works in every command.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { simulate } from "rhostar";
 * import { defineModel } from "rhostar/plugin";
 *
 * const cold = defineModel({
 *   name: "cold",
 *   summary: "A machine's first job takes twice as long",
 *   model: (_, math) => ({
 *     run: ([{ size }], [warm], start) => {
 *       const end = math.add(start, warm ? size : math.add(size, size));
 *       return { start, end, memory: true };
 *     },
 *   }),
 * });
 * const options = { environment: "cold", plugins: [cold] };
 * assert.equal((await simulate("release,size\n0,1\n0,1", "fifo", options)).cost, 2 + 3);
 * ```
 */
export function defineModel<
  F extends Fields = Record<never, never>,
  J extends Fields = Record<never, never>,
>(definition: ModelDefinition<F, J>): Plugin {
  const { name, summary, check } = definition;
  const { jobFields, jobDefaults } = jobFieldsOf(definition);
  if (typeof definition.model !== "function") throw new Error("model must be a function");

  let lifted: ReturnType<typeof lift> | undefined;
  const plugin = definePlugin<Fields>({
    name,
    summary,
    parameters: { machines: machineCount, ...definition.parameters },
    defaults: { machines: 1, ...definition.defaults },
    machines(given) {
      const parameters = given as ModelParameters<F>;
      const { machines } = parameters;
      check?.(parameters);
      lifted ??= lift(definition.model);
      const model: LoadedModel = { name, ...lifted, parameters, machines, jobFields, jobDefaults };
      return { ...withSpeeds(Array.from({ length: machines }, () => ONE)), model };
    },
  });
  return {
    ...plugin,
    rules: "model",
    jobFields,
    layer: (statement, jobClass) =>
      Layer.effect(
        Environment,
        Effect.flatMap(plugin.read(statement), ({ machines: { model } }) =>
          model && jobClass.kind === "finite"
            ? recoverInputError(Effect.sync(() => operationRules(jobClass, new ExactModel(model))))
            : Effect.die("A model has only finite classes"),
        ),
      ),
  };
}
