import type { Job, Segment } from "@rhostar/runtime";
import type { Allocation } from "@rhostar/simulation/replay";

/** Into how many equal steps a trace's time is cut. It bounds the size of a report. */
export const STEPS = 240;

export interface Stretch {
  readonly from: number;
  readonly to: number;
}

type Schedule = readonly (Segment | Allocation)[];

/** What a schedule of many jobs was like for them, and for the machines. */
export interface TraceProfile {
  /** For each job, in the order of the list: how long it was released, unfinished and not running. */
  readonly waits: Float64Array;
  readonly sortedWaits: Float64Array;
  readonly meanWait: number;
  /** For each step: the mean number of jobs that wait, and the share of the machines that work. */
  readonly queue: Float64Array;
  readonly use: Float64Array;
}

/** From the first release to the last completion in any of the schedules. */
export function stretchOf(jobs: readonly Job[], schedules: readonly Schedule[]): Stretch {
  const from = jobs.reduce((first, { release }) => Math.min(first, release), Infinity);
  const ends = schedules.map((all) => all.reduce((last, { end }) => Math.max(last, end), from));
  const to = Math.max(...ends);
  return { from, to: to > from ? to : from + 1 };
}

/** The mean number of intervals that cover each step. */
class Coverage {
  readonly #shares = new Float64Array(STEPS + 1);
  readonly #changes = new Float64Array(STEPS + 2);

  constructor(readonly stretch: Stretch) {}

  add(start: number, end: number, times = 1): void {
    if (end <= start) return;
    this.#change(start, times);
    this.#change(end, -times);
  }

  #change(time: number, by: number): void {
    const { from, to } = this.stretch;
    const at = ((time - from) / (to - from)) * STEPS;
    const step = Math.floor(at);
    this.#shares[step] += by * (step + 1 - at);
    this.#changes[step + 1] += by;
  }

  means(): Float64Array {
    let open = 0;
    return this.#shares
      .slice(0, STEPS)
      .map((share, step) => Math.max(0, share + (open += this.#changes[step])));
  }
}

export function profileOf(
  jobs: readonly Job[],
  schedule: Schedule,
  machines: number,
  stretch: Stretch,
): TraceProfile {
  const positions = new Map<string, number>();
  for (const [position, { id }] of jobs.entries()) positions.set(id, position);
  const waitsSince = Float64Array.from(jobs, ({ release }) => release);
  const waits = new Float64Array(jobs.length);
  const [queue, busy] = [new Coverage(stretch), new Coverage(stretch)];
  // The jobs of a batch share a machine, and a wide job has a segment on each of its own.
  const freeAt = new Float64Array(machines);
  for (const piece of schedule.toSorted((a, b) => a.start - b.start)) {
    const { job, start, end } = piece;
    const position = positions.get(job) ?? -1;
    queue.add(waitsSince[position], start);
    waits[position] += Math.max(0, start - waitsSince[position]);
    waitsSince[position] = Math.max(waitsSince[position], end);
    if ("machine" in piece) {
      busy.add(Math.max(start, freeAt[piece.machine]), end);
      freeAt[piece.machine] = Math.max(freeAt[piece.machine], end);
    } else busy.add(start, end, piece.width);
  }
  return {
    waits,
    sortedWaits: waits.toSorted(),
    meanWait: waits.reduce((sum, wait) => sum + wait, 0) / jobs.length,
    queue: queue.means(),
    use: busy.means().map((count) => count / machines),
  };
}

/** The wait that this share of the jobs does not exceed. */
export function waitAt({ sortedWaits }: TraceProfile, share: number): number {
  return sortedWaits[Math.max(0, Math.ceil(share * sortedWaits.length) - 1)];
}

export function middleOf(step: number, { from, to }: Stretch): number {
  return from + ((step + 0.5) / STEPS) * (to - from);
}

/** When the queue is longest or, if no job waits, the machines are busiest. */
export function busiestTime({ queue, use, meanWait }: TraceProfile, stretch: Stretch): number {
  const load = meanWait > 0 ? queue : use;
  return middleOf(load.indexOf(Math.max(...load)), stretch);
}

/** The positions of the highest values above 0, highest first. */
export function highest(values: Float64Array, count: number): number[] {
  const least = values.toSorted().at(-count) ?? 0;
  const positions: number[] = [];
  values.forEach((value, position) => value > 0 && value >= least && positions.push(position));
  return positions.sort((a, b) => values[b] - values[a]).slice(0, count);
}
