import type { Worker } from "node:worker_threads";
import type { Task } from "@rhostar/kernel";
import { Effect, type Scope } from "effect";
import {
  type EndEvent,
  exhaustion,
  failureOf,
  type WorkerEvent,
  type WorkerFailure,
  type WorkerRequest,
} from "./protocol.ts";
import { startThread, type ThreadOptions } from "./start-thread.ts";

/**
 * A thread that carries out requests. Solvers run in plain loops, which nothing can interrupt from
 * within. So a request is interrupted by ending its thread, and the next request starts another.
 */
export class WorkerThread {
  private worker?: Worker;
  private onExit: (code: number) => void = () => {};

  constructor(private readonly options: ThreadOptions) {}

  /** Carries out one request on a thread of its own. */
  static once(
    options: ThreadOptions,
    request: WorkerRequest,
    onEvent?: (event: WorkerEvent) => void,
  ): Effect.Effect<unknown, WorkerFailure> {
    const thread = new WorkerThread(options);
    return Effect.ensuring(thread.run(request, onEvent), thread.end);
  }

  run(
    request: WorkerRequest,
    onEvent?: (event: WorkerEvent) => void,
  ): Effect.Effect<unknown, WorkerFailure> {
    return Effect.callback<unknown, WorkerFailure>((resume) => {
      const worker = (this.worker ??= startThread(this.options));
      worker.removeAllListeners("message").removeAllListeners("error");
      worker.off("exit", this.onExit);
      // A user's module may call `process.exit`, which ends only the thread.
      this.onExit = (code) => {
        if (this.worker !== worker) return;
        this.worker = undefined;
        resume(Effect.die(new Error(`A thread has exited with code ${code}`)));
      };
      worker.on("exit", this.onExit);
      worker.on("message", (event: WorkerEvent | EndEvent) => {
        if (event.kind !== "end") return onEvent?.(event);
        resume(
          event.failure ? Effect.fail(failureOf(event.failure)) : Effect.succeed(event.result),
        );
      });
      worker.on("error", (thrown) => {
        this.worker = undefined;
        const limit = exhaustion(thrown);
        resume(limit ? Effect.fail(limit) : Effect.die(thrown));
      });
      worker.postMessage(request);
      return this.end;
    });
  }

  perform(task: Task): Effect.Effect<unknown, WorkerFailure> {
    return this.run({ kind: "task", task });
  }

  readonly end: Effect.Effect<void> = Effect.promise(async () => {
    const { worker } = this;
    this.worker = undefined;
    await worker?.terminate();
  });
}

/** Lends a job a thread that nobody else is using. */
export type WithThread = <A, E, R>(
  job: (thread: WorkerThread) => Effect.Effect<A, E, R>,
) => Effect.Effect<A, E, R>;

/** A thread takes long to start, so each is kept for the next job. They all end with the scope. */
export const lendThreads = Effect.fnUntraced(function* (
  options: ThreadOptions,
): Effect.fn.Return<WithThread, never, Scope.Scope> {
  const idle: WorkerThread[] = [];
  yield* Effect.addFinalizer(() => Effect.forEach(idle, (thread) => thread.end));
  return (job) =>
    Effect.acquireUseRelease(
      Effect.sync(() => idle.pop() ?? new WorkerThread(options)),
      job,
      (thread) => Effect.sync(() => idle.push(thread)),
    );
});
