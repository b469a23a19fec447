import type { HuntTrial, TrialResult } from "@rhostar/methods/hunt";
import type { Disconnected } from "@rhostar/kernel";
import { Effect, type Scope } from "effect";
import type { WorkerFailure } from "./protocol.ts";
import type { ThreadOptions } from "./start-thread.ts";
import { affordableThreads } from "./thread-pool.ts";
import { WorkerThread } from "./worker-thread.ts";

export type RoundError = WorkerFailure | Disconnected;

/** Runs the trials of one round of a hunt. The results are in their order, whoever ran which. */
export type RunRound = (
  trials: readonly HuntTrial[],
) => Effect.Effect<readonly TrialResult[], RoundError>;

export const trialOn = Effect.fnUntraced(function* (
  thread: WorkerThread,
  trial: HuntTrial,
): Effect.fn.Return<TrialResult, WorkerFailure> {
  let result: TrialResult = {};
  yield* thread.run({ kind: "trial", trial }, (event) => {
    if (event.kind === "result") result = event.result;
  });
  return result;
});

/** Threads for a hunt's trials, which start when they are first needed. If one will do, it is the hunt's own. */
export const trialPool = Effect.fnUntraced(function* (
  threads: number,
  options: ThreadOptions,
): Effect.fn.Return<RunRound | undefined, never, Scope.Scope> {
  const concurrency = affordableThreads(threads, options);
  if (concurrency === 1) return undefined;
  const idle: WorkerThread[] = [];
  yield* Effect.addFinalizer(() => Effect.forEach(idle, (thread) => thread.end));
  const run = (trial: HuntTrial): Effect.Effect<TrialResult, WorkerFailure> =>
    Effect.acquireUseRelease(
      Effect.sync(() => idle.pop() ?? new WorkerThread(options)),
      (thread) => trialOn(thread, trial),
      (thread) => Effect.sync(() => idle.push(thread)),
    );
  return (trials) => Effect.forEach(trials, run, { concurrency });
});
