import { checksumOf } from "../checksum.ts";
import type { Job } from "../interface.ts";

/** A job that is waiting or running. */
export interface QueuedJob {
  readonly id: string;
  readonly size: number;
  readonly weight: number;
  /** Its place in the order of arrival. */
  readonly serial: number;
  /** Where it runs, and when it will have had its size; -1 and 0 while it waits. */
  machine: number;
  end: number;
}

/** All that a dispatcher knows besides its jobs. */
export interface RunState {
  readonly origin: number;
  readonly awaitFinish: boolean;
  now: number;
  /** When a waiting job may next need a decision; `null` if only a call can change anything. */
  due: number | null;
  submitted: number;
  certified: boolean;
}

export function queuedJobOf({ id, release, size, weight = 1 }: Job, state: RunState): QueuedJob {
  if (typeof id !== "string") throw new TypeError(`A job's id is ${String(id)}; it must be text`);
  const atLeast = (least: number, name: string, value: unknown): number => {
    if (typeof value === "number" && Number.isFinite(value) && value >= least) return value;
    const flaw = `${name} is ${String(value)}; it must be one finite number, ${least} or more`;
    throw new RangeError(`Job ${JSON.stringify(id)}: ${flaw}`);
  };
  atLeast(state.origin, "release", release);
  const [work, worth] = [atLeast(0, "size", size), atLeast(0, "weight", weight)];
  return { id, size: work, weight: worth, serial: state.submitted, machine: -1, end: 0 };
}

const FORMAT = "rhostar-start-rule 1";
type SavedRun = { readonly state: RunState; readonly jobs: readonly QueuedJob[] };

export function printState(rule: string, state: RunState, jobs: readonly QueuedJob[]): string {
  const checksum = checksumOf(JSON.stringify([state, jobs]));
  return JSON.stringify({ format: FORMAT, rule, checksum, state, jobs });
}

export function parseState(text: string, rule: string): SavedRun {
  let file: SavedRun & { format?: string; rule?: string; checksum?: number };
  try {
    file = JSON.parse(text);
  } catch (cause) {
    throw new RangeError("restore is not a text that save returned", { cause });
  }
  if (file?.format !== FORMAT) throw new RangeError("restore is not a text that save returned");
  if (file.rule !== rule) throw new RangeError("restore was saved under another map");
  if (file.checksum === checksumOf(JSON.stringify([file.state, file.jobs]))) return file;
  throw new RangeError("restore has been changed since it was saved");
}
