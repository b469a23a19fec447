import { BoundsSoFar } from "@rhostar/methods";
import { Effect, Schema, type Scope, Semaphore } from "effect";
import type { WorkerFailure } from "./protocol.ts";
import { defaultMegabytes } from "./start-thread.ts";
import { WorkerThread } from "./worker-thread.ts";

/** Fails unless each of these bounds comes with a proof that the checker accepts. */
export type Confirm = (bounds: BoundsSoFar) => Effect.Effect<void, WorkerFailure>;

/**
 * Confirms bounds one at a time on another thread, so that this one still hears signals and Redis.
 * The thread starts when it is first needed.
 *
 * @param sources The plugins to load, as `--plugin` names them.
 */
export const checkerThread = Effect.fnUntraced(function* (
  sources: readonly string[],
): Effect.fn.Return<Confirm, never, Scope.Scope> {
  const thread = new WorkerThread({ sources, megabytes: defaultMegabytes() });
  yield* Effect.addFinalizer(() => thread.end);
  const inTurn = (yield* Semaphore.make(1)).withPermits(1);
  return (bounds) =>
    inTurn(thread.run({ kind: "confirm", bounds: Schema.encodeSync(BoundsSoFar)(bounds) }));
});
