import type { Disconnected, Task, WorkerError, WorkerPool } from "@rhostar/kernel";
import { Effect, FiberSet, type Scope } from "effect";
import type { Capacity, WorkerFailure } from "./protocol.ts";

/** A pool that runs each list of tasks in a fiber. They all end with the scope. */
export const makeWorkerPool = Effect.fnUntraced(function* (
  capacity: Capacity,
  run: (tasks: readonly Task[]) => Effect.Effect<readonly unknown[], WorkerFailure | Disconnected>,
): Effect.fn.Return<WorkerPool, never, Scope.Scope> {
  const fibers = yield* FiberSet.make<unknown, WorkerError>();
  const fork = yield* FiberSet.runtime(fibers)();
  return {
    ...capacity,
    spawn: (tasks, onDone) =>
      void run(tasks).pipe(
        // A task writes no proof, so none can be refused.
        Effect.catchTag("InvalidCertificate", Effect.die),
        Effect.map((results) => onDone?.(results)),
        fork,
      ),
    failure: Effect.andThen(FiberSet.join(fibers), Effect.never),
  };
});
