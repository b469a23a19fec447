import { isAssignment, type Task, WorkerPool } from "@rhostar/kernel";
import { Effect, Layer } from "effect";
import { makeWorkerPool } from "./make-pool.ts";
import type { WorkerFailure } from "./protocol.ts";
import { affordableThreads, type ThreadOptions } from "./start-thread.ts";
import { lendThreads } from "./worker-thread.ts";

/**
 * Keeps at most so many threads busy, and no more than memory has room for. The solver's own
 * thread is one of them, except while it waits for results.
 */
export function threadPool(threads: number, options: ThreadOptions): Layer.Layer<never> {
  const concurrency = affordableThreads(threads, options.megabytes);
  const making = Effect.flatMap(lendThreads(options), (withThread) => {
    // An assignment leaves large tables behind, and the proofs that follow need that memory.
    const run = (task: Task): Effect.Effect<unknown, WorkerFailure> =>
      withThread((thread) =>
        Effect.ensuring(thread.perform(task), isAssignment(task) ? thread.end : Effect.void),
      );
    return makeWorkerPool({ size: concurrency - 1, takesAllTasks: false }, (tasks) =>
      Effect.forEach(tasks, run, { concurrency }),
    );
  });
  return Layer.effect(WorkerPool, making);
}
