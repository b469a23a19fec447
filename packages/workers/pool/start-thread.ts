// This module imports nothing of ours, so that the command can call it before it loads the rest.
import { totalmem } from "node:os";
import { Worker } from "node:worker_threads";

/** What a thread is started with. */
export interface ThreadOptions {
  /** The plugins to load, as `--plugin` names them. */
  readonly sources: readonly string[];
  readonly megabytes: number;
}

/** Half of what the machine has, or its container allows. */
export function defaultMegabytes(): number {
  return Math.floor(Math.min(totalmem(), process.constrainedMemory() || Infinity) / 2e6);
}

/** Enough for a thread to start, and to get somewhere. */
const MEGABYTES_A_THREAD = 250;

/** As many of some threads as memory has room for, but at least one. */
export function affordableThreads(threads: number, megabytes: number): number {
  return Math.max(1, Math.min(threads, Math.floor(megabytes / MEGABYTES_A_THREAD)));
}

let spare: Worker | undefined;

/**
 * Starts a thread with the default options ahead of need. It takes as long to load as the command
 * does, and the two can load side by side. It keeps no process alive.
 */
export function startSpareThread(): void {
  spare = startThread({ sources: [], megabytes: defaultMegabytes() });
  spare.on("error", () => (spare = undefined)).unref();
}

export function startThread({ sources, megabytes }: ThreadOptions): Worker {
  const ready = spare;
  spare = undefined;
  if (ready && sources.length === 0 && megabytes === defaultMegabytes()) {
    ready.ref();
    return ready;
  }
  void ready?.terminate();
  return new Worker(new URL("./thread.js", import.meta.url), {
    workerData: sources,
    // The flags of a program that uses the library, such as --input-type, are not meant for us.
    execArgv: [],
    // The heap's own limit only makes it collect garbage in time. The search recurses by date.
    resourceLimits: { maxOldGenerationSizeMb: Math.max(256, megabytes), stackSizeMb: 64 },
  });
}
