import { messageOf, quote } from "@rhostar/core";
import { type Decision, type Job, type Machines, track } from "@rhostar/runtime";
import { areIdentical } from "@rhostar/simulation/policies";
import { Foul, PATIENCE, type Scheduler, TooLong } from "@rhostar/simulation/replay";
import { Predicate } from "effect";
import type { VirtualClock } from "./virtual-clock.ts";

/** A job as a queue sees it. It also has the fields that a plugin adds. */
export interface EnqueuedJob {
  readonly id: string;
  readonly release: number;
  /** On unrelated machines this is a list, as in a `Job`. */
  readonly size: number;
  readonly weight: number;
}

/** Hands a task to a queue. Calling `task` starts the job, and its promise resolves at the job's end. */
export type Enqueue = (task: (...given: unknown[]) => Promise<void>, job: EnqueuedJob) => unknown;

/** After the last job, so many more timers are run, in case one starts a task again. */
const AFTERMATH = 20;

const MANY = PATIENCE.toLocaleString("en-US");

/** A queue that holds a task back for as long as so many of its heartbeats looks the same. */
export const spinning = (now: number): Foul =>
  new Foul(
    `at time ${now} it spins on timers: ${MANY} in a row have started no task, which is the limit`,
  );

const standingStill = (now: number): Foul =>
  new Foul(
    `at time ${now} it spins on timers: ${MANY} in a row had no delay, so that no time passes. Poll with a delay of 1 ms or more`,
  );

/** Shows a queue of tasks as a dispatcher, so that the same referee judges both. */
export class QueueScheduler implements Scheduler {
  private readonly running: ({ id: string; end: number; resolve(): void } | undefined)[];
  /** Released, and not yet handed to the queue. */
  private readonly arrived: Job[] = [];
  private waiting = 0;
  private now = 0;
  private timersLeft: number;
  /** The queue calls us, and would catch what we threw. So the first foul is kept until it returns. */
  private foul?: Foul;

  /**
   * @param unit How many milliseconds a job of size 1 takes.
   * @param mostTimers How many may fire, apart from those that a waiting job may be waiting for.
   */
  constructor(
    private readonly enqueue: Enqueue,
    private readonly machines: Machines,
    private readonly clock: VirtualClock,
    private readonly unit: number,
    mostTimers = Infinity,
  ) {
    this.running = Array<undefined>(machines.count).fill(undefined);
    this.timersLeft = mostTimers;
  }

  submit(job: Job): void {
    this.arrived.push(job);
  }

  /** The jobs of one moment are handed over in one go, before the queue hears that any task has ended. */
  decide(now: number): Decision {
    this.fireWhile((due) => due < now);
    this.now = now;
    this.clock.moveTo(now * this.unit);
    for (const [machine, task] of this.running.entries()) {
      if (!task || task.end > now) continue;
      this.running[machine] = undefined;
      task.resolve();
    }
    for (const job of this.arrived.splice(0)) this.add(job);
    this.clock.settle();
    this.fireWhile((due) => due <= now);

    // A timer can start a task only while one waits. Other timers are caught up with later.
    const wake = this.waiting > 0 ? this.clock.next / this.unit : Infinity;
    return {
      running: this.running.map((task) => task?.id ?? null),
      until: this.running.reduce((first, task) => Math.min(first, task?.end ?? Infinity), wake),
    };
  }

  /** To be called after the last decision. */
  wrapUp(): void {
    let left = AFTERMATH;
    this.timersLeft = Infinity;
    this.fireWhile((due) => due < Infinity && left-- > 0);
  }

  private fireWhile(isDue: (due: number) => boolean): void {
    const { clock, unit } = this;
    for (let standstill = 0; !this.foul && isDue(clock.next / unit);) {
      standstill = clock.next > clock.now ? 0 : standstill + 1;
      if (standstill > PATIENCE) throw standingStill(this.now);
      const isHeldUp = this.waiting > 0 && !this.running.some((task) => task);
      if (standstill === 0 && !isHeldUp && --this.timersLeft < 0) {
        throw new TooLong("it sets too many timers");
      }
      this.now = Math.max(this.now, clock.next / unit);
      clock.fire();
    }
    if (this.foul) throw this.foul;
  }

  private add(job: Job): void {
    const { id } = job;
    let isStarted = false;
    const task = (given?: unknown): Promise<void> =>
      new Promise((resolve) => {
        if (isStarted) return this.report(`it runs the task of ${quote(id)} twice`);
        isStarted = true;
        this.start(job, given, resolve);
      });
    this.waiting++;
    const added = this.enqueue(task, { weight: 1, ...job } as EnqueuedJob);
    if (!Predicate.isPromiseLike(added)) return;
    added.then(undefined, (cause) => {
      const fate = isStarted ? "gives up on" : "loses";
      this.report(
        `it ${fate} the task of ${quote(id)}, whose promise rejects: ${messageOf(cause)}`,
      );
    });
  }

  private start(job: Job, given: unknown, resolve: () => void): void {
    const { machines, running } = this;
    const { id } = job;
    if (running.every((task) => task)) {
      const others = running.map((task) => quote(task?.id)).join(", ");
      return this.report(
        `it exceeds its concurrency of ${machines.count}: it starts ${quote(id)} beside ${others}`,
      );
    }
    const machine = areIdentical(machines) ? running.indexOf(undefined) : Object(given).machine;
    if (!Number.isInteger(machine) || !(machine in running) || running[machine]) {
      return this.report(
        `it starts ${quote(id)} and names no idle machine. Where machines differ, call task({ machine })`,
      );
    }
    this.waiting--;
    running[machine] = { id, end: this.now + track(job, machines).durations[machine], resolve };
  }

  private report(what: string): void {
    this.foul ??= new Foul(`at time ${this.now} ${what}`);
  }
}
