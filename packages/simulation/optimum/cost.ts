import { quote } from "@rhostar/core";
import type { PlainJob } from "@rhostar/paper";
import type { Machines, Segment } from "@rhostar/runtime";
import { Result } from "effect";

/** By what share of the time on the clock a schedule may be off, for rounding. */
const SLACK = 1e-12;

/** The weighted sum of completion times, or why the schedule is none. */
export function costOf(
  segments: readonly Segment[],
  jobs: readonly PlainJob[],
  { preemptive }: Machines,
): Result.Result<number, string> {
  const runs = new Map(jobs.map(({ id }): [string, Segment[]] => [id, []]));
  const free = new Map<number, number>();
  for (const segment of segments.toSorted((a, b) => a.start - b.start || a.end - b.end)) {
    const { job, machine, start, end } = segment;
    const own = runs.get(job);
    if (!own) return Result.fail(`it runs ${quote(job)}, which is no job of the list`);
    if (start < (free.get(machine) ?? 0)) return Result.fail(`it overbooks machine ${machine}`);
    free.set(machine, end);
    own.push(segment);
  }

  let cost = 0;
  for (const tracked of jobs) {
    const own = runs.get(tracked.id) ?? [];
    const flaw = flawOf(tracked, own, preemptive);
    if (flaw) return Result.fail(`job ${quote(tracked.id)} ${flaw}`);
    cost += tracked.weight * own[own.length - 1].end;
  }
  return Result.succeed(cost);
}

function flawOf(job: PlainJob, runs: readonly Segment[], preemptive: boolean): string | undefined {
  if (runs.length === 0) return "never runs";
  if (runs.length > 1 && !preemptive) return "is interrupted, on machines without preemption";
  if (runs[0].start < job.release) return "runs before its release";
  let share = 0;
  let slack = 0;
  for (const [index, { machine, start, end }] of runs.entries()) {
    const duration = job.durations[machine] ?? Infinity;
    if (duration === Infinity) return `cannot run on machine ${machine}`;
    if (!(start <= end)) return "runs backwards in time";
    if (index > 0 && start < runs[index - 1].end) return "runs on two machines at once";
    share += duration === 0 ? 1 : (end - start) / duration;
    slack += duration === 0 ? 0 : (SLACK * end) / duration;
  }
  return share + slack < 1 ? "is not finished" : undefined;
}
