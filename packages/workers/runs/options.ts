import { availableParallelism } from "node:os";
import type { InputError } from "@rhostar/core";
import type { Environments } from "@rhostar/io";
import type { Layer } from "effect";
import type { Limits } from "../pool/limits.ts";
import { threadPool } from "../pool/thread-pool.ts";

/** What a search or a hunt may use. */
export interface RunOptions extends Partial<Limits> {
  readonly environments: Environments;
  readonly threads?: number;
  /** Provides a `WorkerPool` to do the tasks, in place of threads. */
  readonly pool?: Layer.Layer<never, InputError>;
}

/** What a worker behind Redis may use. It does as many tasks at a time as it has threads. */
export type WorkerSettings = Required<Pick<RunOptions, "environments" | "threads" | "megabytes">>;

export function poolFor(
  { environments: { sources }, threads = availableParallelism(), pool }: RunOptions,
  { megabytes }: Limits,
): Layer.Layer<never, InputError> {
  return pool ?? threadPool(threads, { sources, megabytes });
}
