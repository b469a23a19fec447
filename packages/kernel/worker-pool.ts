import type { InputError, Problem } from "@rhostar/core";
import type { Plugin } from "@rhostar/plugin/environment";
import { Context, Data, Effect, type Schema } from "effect";
import type { TooLarge } from "./too-large.ts";

/** A piece of work for a worker. It is data, so that it can cross threads. */
export interface Task {
  readonly kind: string;
  /** The problem that it is about. A worker on another machine must read it alike, or decline. */
  readonly fields: Problem["fields"];
}

/** A kind of task that is plain JSON, and whose result depends on nothing else. Any worker can do it. */
export interface TaskKind<Own extends Task = Task, Result = unknown> {
  readonly name: Own["kind"];
  /** These two decode what comes from another machine. */
  readonly task: Schema.Codec<Own>;
  readonly result: Schema.Codec<Result>;
  run(task: Own, plugins: readonly Plugin[]): Effect.Effect<Result, InputError>;
}

/** The connection to other machines is gone. What they had finished is kept. */
export class Disconnected extends Data.TaggedError("Disconnected")<{ readonly message: string }> {}

export type WorkerError = InputError | TooLarge | Disconnected;

export interface WorkerPool {
  /** How many workers can join a thread that goes on working. */
  readonly size: number;
  /** Whether its workers do all tasks of a finite game, so that the thread that spawns them only waits. */
  readonly takesAllTasks: boolean;
  /**
   * Has workers do tasks. They get under way even while this thread is busy.
   *
   * @param onDone Gets the results in the order of the tasks, whoever did which.
   */
  readonly spawn: (tasks: readonly Task[], onDone?: (results: readonly unknown[]) => void) => void;
  /** Fails as soon as a worker does. Whoever provides the pool must then end the solver. */
  readonly failure: Effect.Effect<never, WorkerError>;
}

/**
 * The service that shares out work: to threads, or to workers behind Redis. By default it has no
 * workers. No result depends on it.
 */
export const WorkerPool = Context.Reference<WorkerPool>("rhostar/WorkerPool", {
  defaultValue: () => ({ size: 0, takesAllTasks: false, spawn: () => {}, failure: Effect.never }),
});

/** The results of tasks, in their order. If the pool has no workers, this thread does them. */
export const shareOut = Effect.fnUntraced(function* <Own extends Task, Result>(
  kind: TaskKind<Own, Result>,
  tasks: readonly Own[],
  plugins: readonly Plugin[],
): Effect.fn.Return<readonly Result[], InputError> {
  const { size, spawn } = yield* WorkerPool;
  if (size === 0) return yield* Effect.forEach(tasks, (task) => kind.run(task, plugins));
  // A result comes from `kind.run` on another thread, or has passed `kind.result`.
  return yield* Effect.callback<readonly Result[]>((resume) =>
    spawn(tasks, (results) => resume(Effect.succeed(results as readonly Result[]))),
  );
});
