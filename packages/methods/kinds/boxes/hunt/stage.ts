import { LIMITS } from "@rhostar/core";
import { Backlog, type FiniteBurst } from "./backlog.ts";
import { type PartialSchedule, progressBy } from "./priorities.ts";
import type { Script, ScriptJob } from "./script.ts";

/** How the adversary may end, and the ratio that it then forces. */
export interface ScriptEnding {
  readonly burst: FiniteBurst;
  readonly ratio: number;
}

export const NO_BURST: FiniteBurst = { count: 0, size: 0, weight: 0 };

/** A script at its place in a strategy: with all jobs so far, its times, and what hindsight can have done. */
export class ScriptStage {
  readonly jobs: readonly ScriptJob[];
  readonly releases: readonly number[];
  readonly from: number;
  /** When the adversary observes. */
  readonly until: number;
  /** Where offline schedules can be by then. */
  readonly rivals: readonly PartialSchedule[];
  readonly next: readonly ScriptStage[];
  private readonly backlogs: readonly Backlog[];

  constructor(
    readonly machines: number,
    readonly script: Script,
    before?: ScriptStage,
  ) {
    const from = (this.from = before?.until ?? 0);
    const jobs = (this.jobs = [...(before?.jobs ?? []), ...script.jobs]);
    const releases = (this.releases = [
      ...(before?.releases ?? []),
      ...script.jobs.map(() => from),
    ]);
    const until = (this.until = script.until
      .filter((job) => job < jobs.length)
      .reduce((time, job) => Math.max(time, releases[job]) + jobs[job].size, 0));

    const starts = before?.rivals ?? [{ left: [], paid: 0, slots: [] }];
    const reached = until > from ? starts.flatMap((start) => progressBy(this, start)) : [];
    this.rivals = reached.filter(
      (own, index) =>
        !reached.some((other, at) => isAhead(other, own) && (at < index || !isAhead(own, other))),
    );
    this.backlogs = this.rivals.map(({ left, paid }) => this.backlog(left, paid));
    this.next = script.next.map((own) => new ScriptStage(machines, own, this));
  }

  backlog(left: readonly number[], paid: number): Backlog {
    return new Backlog(this.machines, this.until, this.jobs, left, paid);
  }

  /** What an algorithm pays at least for the jobs that it finishes in the wait. */
  paidFor(before: readonly number[], after: readonly number[]): number {
    const finished = before.map((work, job) => (after[job] > 0 ? 0 : work));
    return new Backlog(this.machines, this.from, this.jobs, finished, 0).cost;
  }

  /** The work left once the script's jobs have come. */
  withBatch(left: readonly number[]): number[] {
    return [...left, ...this.script.jobs.map(({ size }) => size)];
  }

  ratioOf(online: Backlog, count: number, size: number, weight: number): number {
    let least = Infinity;
    for (const rival of this.backlogs) least = Math.min(least, rival.costWith(count, size, weight));
    return online.costWith(count, size, weight) / least;
  }

  /** The offline schedule that does best with this burst. */
  bestRival({ count, size, weight }: FiniteBurst): PartialSchedule {
    const costs = this.backlogs.map((rival) => rival.costWith(count, size, weight));
    return this.rivals[costs.indexOf(Math.min(...costs))];
  }

  /**
   * The best burst against an algorithm with this backlog. It is as urgent as one of the jobs there: up to
   * that point the algorithm's cost rises faster, since the two then change places.
   */
  bestEnding(online: Backlog, weighted: boolean): ScriptEnding {
    const room = LIMITS.jobs - this.jobs.length;
    let best = { burst: NO_BURST, ratio: this.ratioOf(online, 0, 0, 0) };
    const attempt = (count: number, size: number, weight: number): number => {
      const ratio = this.ratioOf(online, count, size, weight);
      if (ratio > best.ratio) best = { burst: { count, size, weight }, ratio };
      return ratio;
    };
    for (const { size, weight } of online.jobs) {
      if (weighted) {
        const scale = this.until / room;
        const at = (exponent: number): number => {
          const piece = scale * 2 ** exponent;
          return attempt(room, piece, (piece * weight) / size);
        };
        // A parabola through three points finds the peak, and through three more finds it well.
        for (let [middle, step] = [0, 1.5]; step > 0.2; step /= 3) {
          const [low, centre, high] = [at(middle - step), at(middle), at(middle + step)];
          const bend = low + high - 2 * centre;
          middle +=
            step *
            (bend < 0
              ? Math.max(-1.5, Math.min(1.5, (low - high) / (2 * bend)))
              : Math.sign(high - low));
          if (step < 1) at(middle);
        }
      } else {
        for (
          let [count, peak, fallen] = [1, 0, 0];
          count <= room && fallen <= this.machines;
          count++
        ) {
          const ratio = attempt(count, size, 1);
          [peak, fallen] = ratio > peak ? [ratio, 0] : [peak, fallen + 1];
        }
      }
    }
    return best;
  }
}

function isAhead(a: PartialSchedule, b: PartialSchedule): boolean {
  return (
    a.paid <= b.paid &&
    a.left.every((work, job) => work <= b.left[job] && work > 0 === b.left[job] > 0)
  );
}
