import { LIMITS } from "@rhostar/core";
import type { Backlog, FiniteBurst } from "./backlog.ts";
import { peakOf } from "./peak.ts";
import type { ScriptJob } from "./script.ts";
import type { ScriptStage } from "./stage.ts";

/** How the adversary may end, and the ratio that it then forces. */
export interface ScriptEnding {
  readonly burst: FiniteBurst;
  readonly ratio: number;
}

const NO_BURST: FiniteBurst = { count: 0, size: 0, weight: 0 };

/** Tries a burst, and gives the ratio that it forces. */
type Attempt = (count: number, size: number, weight: number) => number;

/**
 * The best burst against an algorithm with this backlog. It is as urgent as one of the jobs there: up to
 * that point the algorithm's cost rises faster, since the two then change places.
 */
export function bestEnding(stage: ScriptStage, online: Backlog, weighted: boolean): ScriptEnding {
  const room = LIMITS.jobs - stage.jobs.length;
  let best = { burst: NO_BURST, ratio: stage.ratioWith(online, 0, 0, 0) };
  const attempt: Attempt = (count, size, weight) => {
    const ratio = stage.ratioWith(online, count, size, weight);
    if (ratio > best.ratio) best = { burst: { count, size, weight }, ratio };
    return ratio;
  };
  for (const job of online.jobs) {
    if (weighted) trySizes(job, room, stage.until, attempt);
    else tryCounts(job, room, stage.machines, attempt);
  }
  return best;
}

/**
 * With weights, a burst as urgent as `job` can have any size, and fills all the room for jobs. Its work in
 * all is sought on a logarithmic scale, around the time so far.
 */
function trySizes(job: ScriptJob, room: number, time: number, attempt: Attempt): void {
  const typical = time / room;
  const at = (doublings: number): number => {
    const size = typical * 2 ** doublings;
    return attempt(room, size, (size * job.weight) / job.size);
  };
  at(peakOf(at));
}

/**
 * Without weights, a burst as urgent as `job` has its size. The ratio can dip until each machine has got
 * one more, so the count rises until more than a whole round of them has gained nothing.
 */
function tryCounts(job: ScriptJob, room: number, machines: number, attempt: Attempt): void {
  let peak = 0;
  let countAtPeak = 0;
  for (let count = 1; count <= room && count <= countAtPeak + machines + 1; count++) {
    const ratio = attempt(count, job.size, 1);
    if (ratio > peak) {
      peak = ratio;
      countAtPeak = count;
    }
  }
}
