// The Redis client is large, so each function here loads it only when it runs.
import type { InputError } from "@rhostar/core";
import type { Environments } from "@rhostar/io";
import { WorkerPool } from "@rhostar/kernel";
import { Effect, type FileSystem, Layer, type Scope } from "effect";
import type { Question } from "../pool/protocol.ts";
import type { RunOptions, WorkerSettings } from "../runs/options.ts";
import type { SweepSolver } from "../sweep/sweep.ts";

/** Provides a `WorkerPool` whose tasks are done by the workers behind a server. */
export function redisPool(url: string, environments: Environments): Layer.Layer<never, InputError> {
  const loading = Effect.promise(() => import("./pool.ts"));
  return Layer.effect(
    WorkerPool,
    Effect.flatMap(loading, ({ connectPool }) => connectPool(url, environments)),
  );
}

/** Has those workers solve whole combinations of a sweep. */
export function redisSolver(
  url: string,
  question: Question,
  options: RunOptions,
): Effect.Effect<SweepSolver, InputError, Scope.Scope> {
  const loading = Effect.promise(() => import("./remote-search.ts"));
  return Effect.flatMap(loading, ({ connectSolver }) => connectSolver(url, question, options));
}

/** Is one of those workers, until it is interrupted or the server is of no more use. */
export function redisWorker(
  url: string,
  settings: WorkerSettings,
): Effect.Effect<never, InputError, FileSystem.FileSystem> {
  const loading = Effect.promise(() => import("./worker.ts"));
  return Effect.flatMap(loading, ({ serve }) => serve(url, settings));
}
