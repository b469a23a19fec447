import { plural } from "@rhostar/core";
import { type JobRecord, LineRecord, type Reading, Skipped } from "./reading.ts";
import { UnreadableJobs } from "./refusal.ts";

/** A site may add fields of its own after these. */
const FIELDS = 18;
const PRECEDING_JOB = 16;
const HEADERS = ["job", "submit time", "run time", "width"];

/** The status of a part of a job that was swapped out: to be continued, completed, or failed. */
const PARTS = [2, 3, 4];
const CONTINUED = 2;
const CANCELLED = 5;

interface SwfLine {
  readonly number: number;
  readonly id: string;
  readonly submit: string;
  readonly runtime: string;
  readonly width: string;
  readonly status: number;
  /** Whether it can be seen to have left the queue without running. */
  readonly neverStarted: boolean;
  /** Whether it names a job that had to end first. */
  readonly follows: boolean;
}

/** Whether the first line that is no comment is a job in the Standard Workload Format. */
export function isSwf(text: string): boolean {
  const [first = ""] = /^[ \t]*[^;\s].*/m.exec(text) ?? [];
  const fields = first.trim().split(/\s+/);
  return (
    fields.length >= FIELDS && fields.slice(0, 4).every((field) => !Number.isNaN(Number(field)))
  );
}

function* linesOf(text: string): Generator<SwfLine> {
  for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
    const fields = line.replace(/;.*/, "").trim().split(/\s+/);
    if (fields[0] === "") continue;
    const number = index + 1;
    if (fields.length < FIELDS) {
      throw new UnreadableJobs(
        `line ${number} has ${plural(fields.length, "field")}. A job in SWF has at least ${FIELDS}.`,
      );
    }
    const [id, submit, wait, runtime, allocated, , , requested, , , status] = fields;
    const width = [allocated, requested].find((count) => !(Number(count) <= 0)) ?? "";
    // A run time of 0 alone says little: the format rounds half a second down to that.
    const neverStarted =
      Number(runtime) === 0 &&
      (Number(allocated) === 0 ||
        (Number(status) === CANCELLED && (isMissing(allocated) || isMissing(wait))));
    const follows = Number(fields[PRECEDING_JOB]) > 0;
    yield { number, id, submit, runtime, width, status: Number(status), neverStarted, follows };
  }
}

const isMissing = (field: string): boolean => Number(field) === -1;
const isPart = ({ status }: SwfLine): boolean => PARTS.includes(status);

/** The line that would sum up a job's parts. A run time that is no amount spoils the sum. */
function summaryOf(parts: readonly SwfLine[]): SwfLine {
  const spoilt = parts.find(({ runtime }) => !(Number(runtime) >= 0));
  const total = parts.reduce((sum, { runtime }) => sum + Number(runtime), 0);
  const { number, runtime } = spoilt ?? { number: parts[0].number, runtime: String(total) };
  const neverStarted = parts.every((part) => part.neverStarted);
  return { ...parts[0], number, runtime, neverStarted, status: parts[parts.length - 1].status };
}

/** A job is its number, submit time, run time, and the processors that it got or else asked for. */
export function readSwf(text: string): Reading {
  const lines = Array.from(linesOf(text));
  const parts = new Map<string, SwfLine[]>();
  for (const line of lines.filter(isPart)) {
    if (!parts.get(line.id)?.push(line)) parts.set(line.id, [line]);
  }
  const summed = new Set(
    lines
      .filter((line) => parts.size > 0 && parts.has(line.id) && !isPart(line))
      .map(({ id }) => id),
  );
  const records: JobRecord[] = [];
  const [jobs, repeats] = [new Skipped(), new Skipped()];
  let [followers, instants] = [0, 0];
  for (const line of lines) {
    const own = isPart(line) ? parts.get(line.id) : undefined;
    if (own && summed.has(line.id)) {
      repeats.add("of partial executions, which their job's own line sums up");
      continue;
    }
    if (own && own[0] !== line) continue;
    const job = own ? summaryOf(own) : line;
    const { number, id, submit, runtime, width, status } = job;
    if (isMissing(runtime) || isMissing(submit)) jobs.add("with no run time or no submit time");
    else if (status === CONTINUED) jobs.add("whose last partial execution is missing");
    else if (job.neverStarted) jobs.add("that never started: cancelled, or given no processors");
    else {
      records.push(new LineRecord(number, HEADERS, [id, submit, runtime, width], false));
      if (job.follows) followers++;
      if (status === CANCELLED && Number(runtime) === 0) instants++;
    }
  }
  const notes = [...jobs.notes("job"), ...repeats.notes("line")];
  if (instants > 0) {
    notes.push(`kept ${plural(instants, "cancelled job")} with processors and a run time of 0.`);
  }
  if (followers > 0) {
    notes.push(
      `ignored fields 17 and 18, by which ${plural(followers, "job")} had to wait for a preceding job.`,
    );
  }
  return { records, names: { width: "width" }, notes, inSeconds: true, listsRuns: true };
}
