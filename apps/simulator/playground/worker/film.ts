import { groupBy, plural } from "@rhostar/core";
import type { Job, Segment } from "@rhostar/runtime";
import { movesOf, tellJobs, tellTraits } from "../../report/play.ts";
import { readable } from "../../report/quantities.ts";
import type { Film, Frame } from "../protocol.ts";

/** A longer reply to one move of the adversary skips to its end. */
const MOST_STEPS = 8;

const LIST = new Intl.ListFormat("en-GB");

/**
 * A schedule as a play, with a frame for each release and each start.
 *
 * @param starts Who starts a job, with the verb, such as "You start".
 */
export function filmOf(
  jobs: readonly Job[],
  schedule: readonly Segment[],
  machines: number,
  starts = "The policy starts",
): Film {
  const segments = schedule.toSorted((a, b) => a.start - b.start);
  const moves = movesOf(jobs, segments);
  const frames: Frame[] = [];
  let [released, started] = [0, 0];
  const add = (by: Frame["by"], time: number, text: string): void => {
    frames.push({ by, time, text, released, started });
  };

  for (const move of moves) {
    released += move.released.length;
    add("adversary", move.time, `The adversary sends ${tellJobs(move.released)}.`);
    const steps = [...groupBy(move.reply, ({ start }) => start).values()];
    const skipped = steps.splice(MOST_STEPS).flat();
    for (const step of steps) {
      started += step.length;
      add("scheduler", step[0].start, `${starts} ${tellStarts(step, machines)}.`);
    }
    const last = skipped.at(-1);
    started += skipped.length;
    if (last) add("scheduler", last.start, `${starts} ${plural(skipped.length, "more job")}.`);
  }
  const end = segments.reduce((time, own) => Math.max(time, own.end), 0);
  add("adversary", end, "The adversary sends nothing more, and all jobs are done.");

  const inOrder = moves.flatMap((move) => move.released);
  return { machines, jobs: inOrder.map(filmed), segments, frames };
}

function filmed(job: Job): Film["jobs"][number] {
  const size = Math.min(...[job.size].flat().map((time) => time ?? Infinity));
  return { id: job.id, release: job.release, size, traits: tellTraits(job) };
}

function tellStarts(step: readonly Segment[], machines: number): string {
  return LIST.format(
    step.map(({ job, machine, start, end }) => {
      const where = machines > 1 ? ` on machine ${machine}` : "";
      return `job ${job}${where}${end > start ? `, to run until ${readable(end)}` : ""}`;
    }),
  );
}
