import type { NamedMachines } from "@rhostar/codegen";
import { InputError, Objective } from "@rhostar/core";
import { Effect, Schema } from "effect";
import type { PolicyHost, RunnablePolicy, SchedulerOptions } from "./policy.ts";
import { prioritized, type PriorityModule } from "./priority.ts";

const isPolicyModule = Schema.is(
  Schema.Struct({
    createDispatcher: Schema.declare(
      (value): value is RunnablePolicy["createDispatcher"] => typeof value === "function",
    ),
    machines: Schema.optionalKey(
      Schema.Struct({
        count: Schema.Int.check(Schema.isGreaterThan(0)),
        speeds: Schema.NullOr(Schema.Array(Schema.Finite)),
        preemptive: Schema.Boolean,
      }),
    ),
  }),
);

const namesModel = Schema.is(
  Schema.Struct({
    environment: Schema.Struct({
      name: Schema.String,
      digest: Schema.String,
      parameters: Schema.Record(Schema.String, Schema.Unknown),
    }),
  }),
);

const namesPlugin = Schema.is(
  Schema.Struct({
    plugin: Schema.Struct({
      name: Schema.String,
      parameters: Schema.Record(Schema.String, Schema.Unknown),
      digest: Schema.optionalKey(Schema.String),
    }),
  }),
);

const namesObjective = Schema.is(Schema.Struct({ objective: Objective }));

function isPriorityModule(exports: unknown): exports is PriorityModule {
  const { createDispatcher, priority, shouldStart = () => true } = Object(exports);
  return !createDispatcher && [priority, shouldStart].every((own) => typeof own === "function");
}

function environmentIn(exports: unknown): Pick<NamedMachines, "environment" | "plugin"> {
  if (namesPlugin(exports)) return { plugin: exports.plugin };
  return namesModel(exports) ? { environment: exports.environment } : {};
}

/** The policy that a module exports, such as one that codegen wrote. */
export function modulePolicy(
  name: string,
  given: unknown,
  host: PolicyHost,
): Effect.Effect<RunnablePolicy, InputError> {
  const exports = isPriorityModule(given)
    ? {
        ...given,
        createDispatcher: ({ machines }: SchedulerOptions) => prioritized(given, machines),
      }
    : given;
  if (!isPolicyModule(exports)) {
    const reason =
      "not a policy. Export a function priority, createQueue or createDispatcher and, if you like, machines as { count, speeds, preemptive }.";
    return Effect.fail(new InputError({ source: name, reason }));
  }
  const machines = exports.machines && { ...exports.machines, ...environmentIn(exports) };
  return Effect.succeed({
    name,
    machines,
    timesJobs: machines?.plugin?.digest !== undefined,
    objective: namesObjective(exports) ? exports.objective : undefined,
    ignoresClose: isPriorityModule(given),
    createDispatcher: exports.createDispatcher,
    host,
  });
}
