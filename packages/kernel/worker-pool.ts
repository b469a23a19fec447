import type { InputError, Problem } from "@rhostar/core";
import { Context, Data, Effect } from "effect";
import type { Share } from "./finite/tasks.ts";
import type { TooLarge } from "./too-large.ts";

/** What one worker is to do in a search. It is plain data, so that it can cross threads. */
export interface Assignment extends Share {
  /** The problem, from which the worker spells the class out again. */
  readonly fields: Problem["fields"];
}

/** The connection to other machines is gone. What they had finished is kept. */
export class Disconnected extends Data.TaggedError("Disconnected")<{ readonly message: string }> {}

export type WorkerError = InputError | TooLarge | Disconnected;

export interface WorkerPool {
  /** How many assignments it takes at once. */
  readonly size: number;
  /** Whether its workers do all tasks, so that the thread that spawns them only waits. */
  readonly takesAllTasks: boolean;
  /** Has a worker take tasks until none is left. It gets under way even while this thread is busy. */
  readonly spawn: (assignment: Assignment) => void;
  /** Fails as soon as a worker does. Whoever provides the pool must then end the search. */
  readonly failure: Effect.Effect<never, WorkerError>;
}

/**
 * The service that shares out the tasks of a finite game: to threads, or to workers behind Redis.
 * By default it has no workers. No result depends on it.
 */
export const WorkerPool = Context.Reference<WorkerPool>("rhostar/WorkerPool", {
  defaultValue: () => ({ size: 0, takesAllTasks: false, spawn: () => {}, failure: Effect.never }),
});
