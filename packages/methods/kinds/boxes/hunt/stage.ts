import { Backlog, type FiniteBurst } from "./backlog.ts";
import { type PartialSchedule, progressBy } from "./priorities.ts";
import type { Script, ScriptJob } from "./script.ts";

const NOTHING_DONE: PartialSchedule = { left: [], paid: 0, slots: [] };

/** A script at its place in a strategy: with all jobs so far, its times, and what hindsight can have done. */
export class ScriptStage {
  readonly jobs: readonly ScriptJob[];
  readonly releases: readonly number[];
  /** When the script's own jobs come. */
  readonly from: number;
  /** When the adversary observes. */
  readonly until: number;
  /** Where offline schedules can be by then. */
  readonly rivals: readonly PartialSchedule[];
  readonly next: readonly ScriptStage[];
  /** By rival. */
  private readonly backlogs: readonly Backlog[];

  constructor(
    readonly machines: number,
    readonly script: Script,
    before?: ScriptStage,
  ) {
    this.from = before?.until ?? 0;
    this.jobs = [...(before?.jobs ?? []), ...script.jobs];
    this.releases = [...(before?.releases ?? []), ...script.jobs.map(() => this.from)];
    this.until = script.until
      .filter((job) => job < this.jobs.length)
      .reduce((time, job) => Math.max(time, this.releases[job]) + this.jobs[job].size, 0);

    const starts = before?.rivals ?? [NOTHING_DONE];
    const waits = this.until > this.from;
    this.rivals = waits ? undominated(starts.flatMap((start) => progressBy(this, start))) : [];
    this.backlogs = this.rivals.map(({ left, paid }) => this.backlog(left, paid));
    this.next = script.next.map((own) => new ScriptStage(machines, own, this));
  }

  /** The backlog of a schedule that has this work left when the adversary observes. */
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

  /** What a burst forces on an algorithm with this backlog, against the best rival. */
  ratioWith(online: Backlog, count: number, size: number, weight: number): number {
    let least = Infinity;
    for (const rival of this.backlogs) least = Math.min(least, rival.costWith(count, size, weight));
    return online.costWith(count, size, weight) / least;
  }

  /** The offline schedule that does best with this burst. */
  bestRival({ count, size, weight }: FiniteBurst): PartialSchedule {
    const costs = this.backlogs.map((rival) => rival.costWith(count, size, weight));
    return this.rivals[costs.indexOf(Math.min(...costs))];
  }
}

/** The schedules that no other is ahead of. Of those that are level, the first stays. */
function undominated(schedules: readonly PartialSchedule[]): PartialSchedule[] {
  return schedules.filter(
    (own, index) =>
      !schedules.some((other, at) => isAhead(other, own) && (at < index || !isAhead(own, other))),
  );
}

/** Whether `a` has finished the same jobs as `b`, at no more cost, and has no more left of any other. */
function isAhead(a: PartialSchedule, b: PartialSchedule): boolean {
  return (
    a.paid <= b.paid &&
    a.left.every((work, job) => work <= b.left[job] && work > 0 === b.left[job] > 0)
  );
}
