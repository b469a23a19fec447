// A play between an adversary and a policy, in units and sentences that can be read.
import { plural } from "@rhostar/core";
import { addedFields, printable } from "@rhostar/io";
import type { DuelTurn, Units } from "@rhostar/methods";
import type { Job, Segment } from "@rhostar/runtime";
import { readable } from "./quantities.ts";

/** A longer reply is told only so far. */
const MOST_STARTS = 8;

const LIST = new Intl.ListFormat("en-GB");

export function scaleJobs(jobs: readonly Job[], { time, weight }: Units): Job[] {
  return jobs.map((job) => ({
    ...job,
    release: job.release / time,
    size:
      typeof job.size === "number"
        ? job.size / time
        : job.size.map((own) => (own === null ? own : own / time)),
    weight: (job.weight ?? 1) / weight,
  }));
}

export function scaleSegments(segments: readonly Segment[], { time }: Units): Segment[] {
  return segments.map((own) => ({ ...own, start: own.start / time, end: own.end / time }));
}

export function scaleMoves(moves: readonly DuelTurn[], units: Units): DuelTurn[] {
  return moves.map(({ time, released, reply }) => ({
    time: time / units.time,
    released: scaleJobs(released, units),
    reply: scaleSegments(reply, units),
  }));
}

/** Writes a cost. One that is a lower bound asks to be rounded down. */
export type ShowCost = (cost: number, rounding?: "down") => string;

/** A cost is a time times a weight. */
export function costIn({ time, weight }: Units): ShowCost {
  return (cost, rounding) => {
    const value = cost / (time * weight);
    return readable(rounding ? Number(value.toExponential(14).replace(/\d{10}e/, "e")) : value);
  };
}

/** A sentence on how the figures differ from those in the files, if they do. */
export function describeUnits({ time, weight }: Units): string | undefined {
  const changes = [
    ...(time === 1 ? [] : [`times and sizes are divided by ${readable(time)}`]),
    ...(weight === 1 ? [] : [`weights are divided by ${readable(weight)}`]),
  ];
  if (changes.length === 0) return undefined;
  return `Here ${LIST.format(changes)}, and costs to match. That changes no ratio. Files and JSON have the full figures.`;
}

/** Neighbours that have the same key. */
function runsBy<T>(items: readonly T[], keyOf: (item: T) => unknown): T[][] {
  const runs: T[][] = [];
  for (const item of items) {
    const run = runs.at(-1);
    if (run && keyOf(run[0]) === keyOf(item)) run.push(item);
    else runs.push([item]);
  }
  return runs;
}

/** Equal jobs that follow each other. Their order is kept, since it may matter. */
export function runsOf(jobs: readonly Job[]): Job[][] {
  return runsBy(jobs, (job) => JSON.stringify({ ...job, id: "" }));
}

/** Such as "job 1", "jobs 1 and 2" or "64 jobs (3 to 66)". */
export function nameJobs(run: readonly Job[]): string {
  const ids = run.map(({ id }) => printable(id));
  if (ids.length > 3) return `${plural(ids.length, "job")} (${ids[0]} to ${ids.at(-1)})`;
  return `${ids.length > 1 ? "jobs" : "job"} ${LIST.format(ids)}`;
}

export function sizeText({ size }: Job): string {
  return typeof size === "number"
    ? readable(size)
    : `[${size.map((time) => (time === null ? "never" : readable(time))).join(", ")}]`;
}

/** Such as "size 2 and weight 1". */
export function tellTraits(job: Job): string {
  const added = addedFields(job).map(([name, value]) => `${name} ${readable(value)}`);
  return LIST.format([`size ${sizeText(job)}`, `weight ${readable(job.weight ?? 1)}`, ...added]);
}

/** Such as "jobs 1 and 2, each of size 1 and weight 1; and job 3, of size 2 and weight 5". */
export function tellJobs(jobs: readonly Job[]): string {
  const runs = runsOf(jobs).map(
    (run) => `${nameJobs(run)}, ${run.length > 1 ? "each " : ""}of ${tellTraits(run[0])}`,
  );
  return runs.length > 1 ? `${runs.slice(0, -1).join("; ")}; and ${runs.at(-1)}` : runs[0];
}

function tellReply(reply: readonly Segment[], player: string): string[] {
  const inOrder = reply.toSorted((a, b) => a.start - b.start);
  const told = inOrder.length > MOST_STARTS + 1 ? inOrder.slice(0, MOST_STARTS) : inOrder;
  const sentences = runsBy(told, ({ start }) => start).map((together) => {
    const runs = runsBy(together, ({ end }) => end)
      .flatMap((alike) => (alike.length > 2 ? [alike] : alike.map((own) => [own])))
      .map((alike) => {
        const [{ start, end }] = alike;
        const jobs = LIST.format(alike.map(({ job }) => printable(job)));
        const what =
          alike.length > 1
            ? `jobs ${jobs} side by side`
            : `job ${jobs} on machine ${alike[0].machine}`;
        return what + (end > start ? ` until ${readable(end)}` : " (which takes no time)");
      });
    return `At time ${readable(together[0].start)}, ${player} runs ${LIST.format(runs)}.`;
  });
  if (told === inOrder) return sentences;
  const last = inOrder.reduce((time, { end }) => Math.max(time, end), 0);
  const rest = plural(inOrder.length - told.length, "more start");
  return [...sentences, `There are ${rest}, and that work ends at time ${readable(last)}.`];
}

/** One turn of a play. If it is the last, the adversary stops. */
export function tellTurn(
  { time, released, reply }: DuelTurn,
  isLast: boolean,
  player = "the policy",
): string[] {
  const at = `At time ${readable(time)}, the adversary`;
  if (released.length === 0) {
    return [...(isLast ? [`${at} stops.`] : []), ...tellReply(reply, player)];
  }
  return [
    `${at} releases ${tellJobs(released)}.${isLast ? " Then the adversary stops." : ""}`,
    ...(reply.length > 0 ? tellReply(reply, player) : [`For now, ${player} starts nothing.`]),
  ];
}

/** A play, move by move. Dates at which neither side does anything are left out. */
export function tellPlay(moves: readonly DuelTurn[], player?: string): string[] {
  return moves.flatMap((move, index) => tellTurn(move, index === moves.length - 1, player));
}

/** An instance and its schedule as a play, with a turn at each release. */
export function movesOf(jobs: readonly Job[], segments: readonly Segment[]): DuelTurn[] {
  const inOrder = jobs.toSorted((a, b) => a.release - b.release);
  return runsBy(inOrder, ({ release }) => release).map((released, turn, batches) => {
    const [time, until] = [released[0].release, batches.at(turn + 1)?.[0].release ?? Infinity];
    return {
      time,
      released,
      reply: segments.filter(({ start }) => start >= time && start < until),
    };
  });
}
