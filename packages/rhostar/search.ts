import * as NodeFileSystem from "@effect/platform-node-shared/NodeFileSystem";
import type { InvalidCertificate } from "@rhostar/checker";
import { countField, exact, InputError, Ratio, type Statement, switchField } from "@rhostar/core";
import { Progress } from "@rhostar/kernel";
import { confirm, solve } from "@rhostar/methods";
import {
  keep,
  longSearch,
  type Question,
  redisPool,
  type RunOptions,
  type SearchOutcome,
  stopOf,
  summarize,
} from "@rhostar/workers";
import { Effect, type FileSystem, Predicate, Schema } from "effect";
import {
  environmentsOf,
  option,
  PLUGIN_OPTIONS,
  positive,
  readOptions,
  statementOf,
} from "./arguments.ts";
import type { SearchOptions, SearchResult } from "./types.ts";

const OPTIONS = {
  ...PLUGIN_OPTIONS,
  out: option(Schema.NonEmptyString, "the path of a folder"),
  valueOnly: switchField(""),
  binds: option(Schema.Literals(["all", "grid"]), '"all" or "grid"'),
  atLeast: option(Ratio, "a number from 1 up"),
  threads: countField("", 1, 1024),
  timeLimit: positive,
  memoryLimit: positive,
  redis: option(Schema.String, "a URL, as a string"),
  signal: option(Schema.instanceOf(AbortSignal), "an AbortSignal"),
  onProgress: option(
    Schema.declare((value): value is NonNullable<SearchOptions["onProgress"]> =>
      Predicate.isFunction(value),
    ),
    "a function",
  ),
};

export const searchFor = Effect.fnUntraced(function* (
  problem: unknown,
  options: unknown,
): Effect.fn.Return<SearchResult, InputError | InvalidCertificate, FileSystem.FileSystem> {
  const given = yield* readOptions(options, OPTIONS);
  const {
    plugins = [],
    out,
    valueOnly,
    binds,
    atLeast,
    threads,
    timeLimit,
    memoryLimit,
    redis,
    signal,
    onProgress,
  } = given;
  const environments = yield* environmentsOf(plugins);
  const runOptions = {
    environments,
    threads,
    seconds: timeLimit,
    megabytes: memoryLimit,
    pool: redis === undefined ? undefined : redisPool(redis, environments),
    signal,
  };
  const question = { valueOnly, bindsAll: binds === "all", atLeast: atLeast?.toFraction() };
  const run = plugins.every(Predicate.isString) ? longSearch : searchOnThisThread;
  const outcome = yield* run(
    yield* statementOf(problem, "problem"),
    question,
    out,
    runOptions,
  ).pipe(Effect.provideService(Progress, progressTo(onProgress)));
  return { ...summarize(outcome, question, environments.plugins), ...outcome.bounds?.proofs };
}, Effect.provide(NodeFileSystem.layer));

function progressTo(listener: SearchOptions["onProgress"]): Progress {
  let stage = "";
  return {
    begin: (name) => listener?.({ stage: (stage = name), positions: 0 }),
    update: ({ positions, ratio }) => listener?.({ stage, positions, ratio }),
  };
}

/** An object cannot be sent to another thread, and on this one nothing can stop a search. */
const searchOnThisThread = Effect.fnUntraced(function* (
  statement: Statement,
  question: Question,
  out: string | undefined,
  { environments, threads = 1, seconds, megabytes, pool }: RunOptions,
): Effect.fn.Return<SearchOutcome, InputError | InvalidCertificate, FileSystem.FileSystem> {
  if (threads > 1 || seconds || megabytes || pool) {
    const reason =
      "threads, limits and Redis need each plugin as a file or a package, for other threads to load.";
    return yield* new InputError({ source: "options", reason });
  }
  const options = { ...question, plugins: environments.plugins };
  const target = question.atLeast === undefined ? undefined : exact(question.atLeast);
  const bounds = yield* Effect.catchTag(solve(statement, target, options), "TooLarge", (error) =>
    Effect.fail(new InputError({ source: "problem", reason: error.message })),
  );
  return yield* keep(bounds.problem, { bounds, stop: stopOf(bounds) }, out, (stored) =>
    confirm(stored, environments.plugins),
  );
});
