import type { Decision, Dispatcher, Job, Segment } from "../interface.ts";
import type { DispatcherOptions } from "./options.ts";
import { Queue } from "./queue.ts";
import type { EarliestStart } from "./rules.ts";
import { parseState, printState, type QueuedJob, queuedJobOf, type RunState } from "./state.ts";

export interface StartRuleSetup {
  /** Tells this rule from others, so that a saved state is not restored into the wrong one. */
  readonly fingerprint: string;
  readonly machines: number;
  readonly speeds?: readonly number[] | undefined;
  readonly earliestStart: EarliestStart;
}

/** The end of the job on a machine that has none. */
export const IDLE = -Number.MAX_VALUE;
type OnStart = (segment: Segment) => void;

/** Starts the waiting job with the least size per weight as soon as the rule allows, and no other. */
export class StartRuleDispatcher implements Dispatcher {
  protected readonly rule: StartRuleSetup;
  private readonly onStart: OnStart | undefined;
  protected readonly state: RunState;
  private readonly running: (string | null)[];
  protected readonly ends: number[];
  private readonly ending = new Queue();
  protected readonly waiting = new Queue();
  protected readonly unfinished = new Map<string, QueuedJob>();

  constructor(rule: StartRuleSetup, options: DispatcherOptions = {}, onStart?: OnStart) {
    const { origin = 0, awaitFinish = false, restore } = options;
    if (!Number.isFinite(origin)) throw new RangeError(`origin is ${origin}; it must be finite`);
    const fresh = { origin, awaitFinish, now: origin, due: null, submitted: 0, certified: true };
    const saved = restore === undefined ? undefined : parseState(restore, rule.fingerprint);
    this.rule = rule;
    this.onStart = onStart;
    this.state = saved?.state ?? fresh;
    this.running = Array.from({ length: rule.machines }, () => null);
    this.ends = this.running.map(() => IDLE);
    for (const job of saved?.jobs ?? []) this.add(job);
  }

  get certified(): boolean {
    return this.state.certified;
  }

  submit(job: Job): void {
    const queued = queuedJobOf(job, this.state);
    const namesake = this.unfinished.get(queued.id);
    const ends = namesake && namesake.machine >= 0 && !this.state.awaitFinish;
    if (namesake && !(ends && namesake.end <= job.release)) {
      throw new RangeError(`Job ${JSON.stringify(job.id)}: an unfinished job has the same id`);
    }
    this.advance(job.release);
    this.add(queued);
    this.state.submitted++;
    this.state.due = job.release;
  }

  decide(now: number): Decision {
    this.advance(now);
    const nextStart = this.startJobs();
    const nextEnd = this.state.awaitFinish ? Infinity : (this.ending.first?.end ?? Infinity);
    const until = Math.min(nextStart, nextEnd);
    this.state.due = until < Infinity ? until : null;
    return { running: this.running.slice(), until };
  }

  finish(id: string, now: number): void {
    const job = this.unfinished.get(id);
    if (!job) {
      const hint = this.state.awaitFinish ? "" : "; to report jobs that end late, set awaitFinish";
      throw new RangeError(`Job ${JSON.stringify(id)}: no unfinished job has this id${hint}`);
    }
    this.advance(now);
    if (job.machine < 0 || isLater(job.end, now)) this.state.certified = false;
    if (this.unfinished.has(id)) this.remove(job);
    this.state.due = now;
  }

  save(): string {
    return printState(this.rule.fingerprint, this.state, [...this.unfinished.values()]);
  }

  /** Starts all that may start now. Returns when the next job may, if no machine ends before. */
  protected startJobs(): number {
    const { now, origin } = this.state;
    for (let job = this.waiting.first; job; job = this.waiting.first) {
      const machine = this.ends.indexOf(IDLE);
      if (machine < 0) break;
      const busy = this.ends.reduce((count, end) => (end > now ? count + 1 : count), 0);
      const ends = this.ends.reduce((sum, end) => (end > now ? sum + (end - origin) : sum), 0);
      const start = origin + this.rule.earliestStart(job.size, busy, ends);
      if (start > now && job.size > 0) return start;
      this.waiting.remove(job);
      this.occupy(Object.assign(job, { machine, end: now + job.size }));
      this.onStart?.({ job: job.id, machine, start: now, end: job.end });
    }
    return Infinity;
  }

  /** The proof needs each job to take its size, and no waiting job to be asked about late. */
  private advance(time: number): void {
    const { state } = this;
    if (!Number.isFinite(time)) throw new RangeError(`The time is ${time}; it must be finite`);
    if (time < state.now) throw new RangeError(`Time runs backwards, from ${state.now} to ${time}`);
    if (this.waiting.first && isLater(time, state.due ?? time)) state.certified = false;
    let job = this.ending.first;
    for (; job && job.end <= time && !state.awaitFinish; job = this.ending.first) this.remove(job);
    if (job && isLater(time, job.end)) state.certified = false;
    state.now = time;
  }

  protected add(job: QueuedJob): void {
    this.unfinished.set(job.id, job);
    if (job.machine < 0) this.waiting.add(job, job.size && job.size / Math.abs(job.weight));
    else this.occupy(job);
  }

  protected occupy(job: QueuedJob): void {
    this.ending.add(job, job.end);
    this.running[job.machine] = job.id;
    this.ends[job.machine] = job.end;
  }

  protected remove(job: QueuedJob): void {
    this.unfinished.delete(job.id);
    if (job.machine < 0) return this.waiting.remove(job);
    this.ending.remove(job);
    this.running[job.machine] = null;
    this.ends[job.machine] = IDLE;
  }
}

/** Whether one time is after another by more than a rounding error. */
function isLater(time: number, other: number): boolean {
  return time - other > 1e-12 * Math.abs(other);
}
