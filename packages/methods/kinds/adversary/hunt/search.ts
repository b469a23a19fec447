import { LIMITS } from "@rhostar/core";
import { type MakespanJob, Optimizer } from "./optimum.ts";
import { climbSizes } from "./sizes.ts";

/** The adversary is to move. Times and sizes are whole numbers, and every whole time is a date. */
export interface MakespanPosition {
  readonly date: number;
  /** All that have been released, in that order. */
  readonly jobs: readonly MakespanJob[];
  readonly waiting: readonly MakespanJob[];
  /** When the last job of each machine ends. */
  readonly ends: readonly number[];
  /** How many more batches the adversary may release. */
  readonly batches: number;
}

/** A winning strategy. The adversary adds jobs, and then stops or answers each reply. */
export interface MakespanPlay {
  /** The position with its batch. */
  readonly position: MakespanPosition;
  readonly answers?: readonly MakespanAnswer[];
  /** The least ratio at which it can end. */
  readonly ratio: number;
  /** How many positions it has. */
  readonly size: number;
}

/** The position at the next date, and the play from there. */
export interface MakespanAnswer {
  readonly reply: MakespanPosition;
  readonly play: MakespanPlay;
}

/** A play that wins or, where none was found, how near the adversary came. */
type Outcome = MakespanPlay | { readonly ratio: number; readonly position?: undefined };

/** Equal jobs, released together. */
interface Batch {
  readonly count: number;
  readonly size: number;
}

export interface MakespanLimits {
  /** The greatest size of a job. */
  readonly longest: number;
  /** Past so much work, every position is lost. */
  readonly work: number;
}

/** The sizes next to a remembered one. From one date to the next, the best seldom moves further. */
const NEARBY = [0, -1, 1, -2, 2];

/**
 * Looks for a strategy that forces a makespan of more than `threshold` times the optimum. It does
 * not try every move. The adversary acts only just after a start, or just before the first start
 * that it cannot punish. It tries first what won in a position of the same shape, and else tunes
 * the size of a batch by hill climbing.
 */
export class MakespanSearch {
  private readonly optimizer = new Optimizer();
  /** By the shape of a position: the last batch that won there, and after which it stopped or went on. */
  private readonly lastBatches = new Map<number, Batch>();
  private readonly earlierBatches = new Map<number, Batch>();

  constructor(
    private readonly threshold: number,
    private readonly limits: MakespanLimits,
  ) {}

  get work(): number {
    return this.optimizer.work;
  }

  /** A winning play that opens with this batch at time 0. */
  open(machines: number, batches: number, first: Batch): MakespanPlay | undefined {
    const ends = Array<number>(machines).fill(0);
    const outcome = this.watch(released({ date: 0, jobs: [], waiting: [], ends, batches }, first));
    return outcome.position && outcome;
  }

  /** The algorithm has just started a job. */
  private afterStart(position: MakespanPosition): Outcome {
    const quick = this.endAtOnce(position);
    if (quick.position) return quick;
    const waited = position.waiting.length > 0 ? this.watch(position) : quick;
    return waited.position ? waited : better(waited, this.release(position));
  }

  /** The adversary holds still, date after date, for as long as it can punish every start. */
  private watch(from: MakespanPosition): Outcome {
    const passed: {
      position: MakespanPosition;
      answers: MakespanAnswer[];
      idle: MakespanPosition;
    }[] = [];
    let position = from;
    let outcome = this.stop(position);
    while (!outcome.position && position.date < LIMITS.dates) {
      const replies = startsFrom(position);
      const answers: MakespanAnswer[] = [];
      for (const reply of replies) {
        const play = this.afterStart(reply);
        if (!play.position) {
          outcome = play;
          break;
        }
        answers.push({ reply, play });
      }
      if (answers.length < replies.length) {
        const instead = better(this.stop(position), this.release(position));
        outcome = instead.position ? instead : { ratio: Math.min(instead.ratio, outcome.ratio) };
        break;
      }
      const idle = { ...position, date: position.date + 1 };
      passed.push({ position, answers, idle });
      [position, outcome] = [idle, this.endAtOnce(idle)];
    }
    if (!outcome.position) return outcome;

    return passed.reduceRight((play: MakespanPlay, { position, answers, idle }): MakespanPlay => {
      const all = [{ reply: idle, play }, ...answers];
      const ratio = Math.min(...all.map((answer) => answer.play.ratio));
      const size = all.reduce((total, answer) => total + answer.play.size, 1);
      return { position, answers: all, ratio, size };
    }, outcome);
  }

  /** Stops, or does so after a last batch like one that has won before. */
  private endAtOnce(position: MakespanPosition): Outcome {
    const stop = this.stop(position);
    if (stop.position || position.batches === 0) return stop;
    return this.recall(this.lastBatches, position, (next) => this.stop(next)) ?? stop;
  }

  /** The best batch that it can find. */
  private release(position: MakespanPosition): Outcome {
    if (position.batches === 0 || this.work > this.limits.work) return { ratio: 1 };
    const stop = (next: MakespanPosition): Outcome => this.stop(next);
    const last = this.tune(this.lastBatches, position, stop);
    if (last.position || position.batches === 1) return last;
    const watch = (next: MakespanPosition): Outcome => this.watch(next);
    return (
      this.recall(this.earlierBatches, position, watch) ??
      better(last, this.tune(this.earlierBatches, position, watch))
    );
  }

  private recall(
    memory: Map<number, Batch>,
    position: MakespanPosition,
    playOn: (next: MakespanPosition) => Outcome,
  ): MakespanPlay | undefined {
    const known = memory.get(shapeOf(position));
    if (!known) return undefined;
    for (const shift of NEARBY) {
      const batch = { count: known.count, size: Math.max(1, known.size + shift) };
      const outcome = playOn(released(position, batch));
      if (!outcome.position) continue;
      memory.set(shapeOf(position), batch);
      return outcome;
    }
    return undefined;
  }

  private tune(
    memory: Map<number, Batch>,
    position: MakespanPosition,
    playOn: (next: MakespanPosition) => Outcome,
  ): Outcome {
    const most = Math.min(position.ends.length, LIMITS.jobs - position.jobs.length);
    let best: Outcome = { ratio: 1 };
    for (let count = 1; count <= most && !best.position; count++) {
      const { size, result } = climbSizes(
        this.limits.longest,
        (size) => playOn(released(position, { count, size })),
        (outcome) => outcome.position !== undefined,
      );
      if (result.position) memory.set(shapeOf(position), { count, size });
      best = better(best, result);
    }
    return best;
  }

  /** No more jobs come, and the algorithm finishes as well as it can. */
  private stop(position: MakespanPosition): Outcome {
    if (this.work > this.limits.work) return { ratio: 1 };
    const { date, jobs, waiting, ends } = position;
    const held = waiting.map(({ size }) => ({ release: date, size }));
    const idle = ends.map(() => 0);
    const ratio =
      this.optimizer.leastMakespan(held, ends) / this.optimizer.leastMakespan(jobs, idle);
    return ratio > this.threshold ? { position, ratio, size: 1 } : { ratio };
  }
}

function better(a: Outcome, b: Outcome): Outcome {
  return b.position || (!a.position && b.ratio > a.ratio) ? b : a;
}

function shapeOf({ jobs, waiting, batches }: MakespanPosition): number {
  const base = LIMITS.jobs + 1;
  return (batches * base + jobs.length) * base + waiting.length;
}

function released(position: MakespanPosition, { count, size }: Batch): MakespanPosition {
  const { date, jobs, waiting, ends, batches } = position;
  const batch = Array.from({ length: count }, () => ({ release: date, size }));
  return {
    date,
    jobs: [...jobs, ...batch],
    waiting: [...waiting, ...batch],
    ends,
    batches: batches - 1,
  };
}

/** The positions at the next date, if the algorithm starts one job or more. No job is shorter than the wait. */
function startsFrom(position: MakespanPosition): MakespanPosition[] {
  const { date, jobs, batches } = position;
  const more = ({ waiting, ends }: MakespanPosition, first: number): MakespanPosition[] => {
    const machine = ends.findIndex((end) => end <= date);
    if (machine < 0) return [];
    return waiting.flatMap(({ size }, job) => {
      if (job < first || waiting.findIndex((other) => other.size === size) < job) return [];
      const reply = {
        date: date + 1,
        jobs,
        waiting: waiting.toSpliced(job, 1),
        ends: ends.with(machine, date + size),
        batches,
      };
      return [reply, ...more(reply, job)];
    });
  };
  return more(position, 0);
}
