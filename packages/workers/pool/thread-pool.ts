import { isAssignment, type Task, WorkerPool } from "@rhostar/kernel";
import { Effect, Layer } from "effect";
import { makeWorkerPool } from "./make-pool.ts";
import type { WorkerFailure } from "./protocol.ts";
import type { ThreadOptions } from "./start-thread.ts";
import { lendThreads } from "./worker-thread.ts";

/** Enough for a thread to start, and to get somewhere. */
const MEGABYTES_A_THREAD = 250;

/**
 * Keeps at most so many threads busy, and no more than memory has room for. The solver's own
 * thread is one of them, except while it waits for results.
 */
export function threadPool(threads: number, options: ThreadOptions): Layer.Layer<never> {
  const affordable = Math.floor(options.megabytes / MEGABYTES_A_THREAD);
  const concurrency = Math.max(1, Math.min(threads, affordable));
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
