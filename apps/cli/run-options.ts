import {
  positiveFlag,
  progressOnStderr,
  switchFlag,
  textFlag,
  threadsFlag,
} from "@rhostar/io/command-line";
import type { Environments } from "@rhostar/io";
import { redisPool, type RunOptions } from "@rhostar/workers";
import { Effect, type Scope } from "effect";
import { Flag } from "effect/cli";

export const memoryFlag = positiveFlag(
  "memory-limit",
  "MB",
  "Stop before the process takes this much (default: half of the machine's)",
);

/** The flags that say what a search may use. */
export const runFlags = {
  threads: threadsFlag,
  seconds: positiveFlag(
    "time-limit",
    "SECONDS",
    "Stop a search after this long, with the bounds so far",
  ),
  megabytes: memoryFlag,
  redis: textFlag("redis", "URL", "Have the workers behind this server do the tasks"),
};

export const questionFlags = {
  valueOnly: switchFlag("value-only", "Only compute the bounds: write no proofs and check nothing"),
  bindsAll: Flag.Literals("binds", ["all", "grid"]).pipe(
    Flag.withDescription("With preemption, whom the lower bound is to bind (default: grid)"),
    Flag.withDefault("grid"),
    Flag.map((binds) => binds === "all"),
  ),
};

/** Is aborted by Ctrl-C, or by a polite kill. npm passes a Ctrl-C on, so it may come twice. */
export const interruption: Effect.Effect<AbortSignal, never, Scope.Scope> = Effect.suspend(() => {
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  for (const name of ["SIGINT", "SIGTERM"]) process.on(name, abort);
  const release = Effect.sync(() =>
    ["SIGINT", "SIGTERM"].forEach((name) => process.off(name, abort)),
  );
  return Effect.as(
    Effect.addFinalizer(() => release),
    controller.signal,
  );
});

/** Runs a job that shows its progress, and that Ctrl-C ends in good order. */
export function withRunOptions<A, E, R>(
  environments: Environments,
  {
    redis,
    ...limits
  }: Pick<RunOptions, "threads" | "seconds" | "megabytes"> & { readonly redis?: string },
  job: (options: RunOptions) => Effect.Effect<A, E, R>,
): Effect.Effect<A, E, Exclude<R, Scope.Scope>> {
  const pool = redis === undefined ? undefined : redisPool(redis, environments);
  return Effect.flatMap(interruption, (signal) =>
    job({ environments, ...limits, pool, signal }),
  ).pipe(Effect.scoped, Effect.provide(progressOnStderr));
}
