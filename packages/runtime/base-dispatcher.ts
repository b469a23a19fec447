import type { Job } from "./interface.ts";
import { refuse } from "./validation.ts";

export interface RunStatus {
  readonly awaitFinish: boolean;
  now: number;
  /** When the caller is to ask for the next decision. */
  due: number;
  certified: boolean;
}

/** Checks each call and keeps the clock. An `Entry` is an unfinished job; a machine holds a `Held`. */
export abstract class BaseDispatcher<Entry, Held = string | null> {
  protected abstract readonly run: RunStatus;
  protected abstract readonly jobs: ReadonlyMap<string, Entry>;

  get certified(): boolean {
    return this.run.certified;
  }

  submit(job: Job): void {
    const entry = this.entryOf(job);
    const namesake = this.jobs.get(job.id);
    const isTaken = namesake && (this.run.awaitFinish || this.endOf(namesake) > job.release);
    if (isTaken) refuse(job.id, "an unfinished job has the same id");
    this.advance(job.release);
    this.arrive(entry);
    this.run.due = job.release;
  }

  decide(now: number): { running: Held[]; until: number } {
    this.advance(now);
    this.run.due = Math.min(this.act(), this.run.awaitFinish ? Infinity : this.nextEnd());
    return { running: this.holdings(), until: this.run.due };
  }

  finish(id: string, now: number): void {
    const hint = this.run.awaitFinish ? "" : "; to report jobs that end late, set awaitFinish";
    const job = this.jobs.get(id) ?? refuse(id, `no unfinished job has this id${hint}`);
    this.advance(now, job);
    this.depart(job);
    this.run.due = Math.min(this.run.due, now);
  }

  /** Throws if the machines cannot take the job, and changes nothing. */
  protected abstract entryOf(job: Job): Entry;
  protected abstract arrive(job: Entry): void;
  /** Lets the machines run on. `reported` is the job that the caller says ends then, if any. */
  protected abstract runUntil(time: number, reported?: Entry): void;
  protected abstract depart(reported: Entry): void;
  /** Gives jobs their machines. Returns when to act next, besides when a job arrives or ends. */
  protected abstract act(): number;
  /** When a job will have had its size; `Infinity` while it waits. */
  protected abstract endOf(job: Entry): number;
  protected abstract nextEnd(): number;
  protected abstract holdings(): Held[];

  private advance(time: number, reported?: Entry): void {
    const { run } = this;
    if (!Number.isFinite(time)) throw new RangeError(`The time is ${time}; it must be finite`);
    if (time < run.now) throw new RangeError(`Time runs backwards, from ${run.now} to ${time}`);
    run.now = time;
    this.runUntil(time, reported);
  }
}
