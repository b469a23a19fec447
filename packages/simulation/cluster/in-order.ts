import { firstCome, Heap, type ModelJob, type Precedence } from "@rhostar/runtime";

/** What a rule answers on a cluster. */
export interface ClusterDecision {
  /** The jobs that start now, each by its `serial`. Those that run already go on. */
  readonly starts: readonly number[];
  /** When to ask again, unless a job arrives or ends before. */
  readonly until: number;
}

/** Starts jobs on a cluster in some order. One that needs more machines than are idle holds the others up. */
export class ClusterQueue {
  protected now = 0;
  private readonly waiting: Heap<ModelJob> | Arrivals;
  /** The width of each job that runs. */
  private readonly running = new Map<string, number>();
  private starts: number[] = [];

  /** @param notBefore A time before which a job must not start. */
  constructor(
    protected idle: number,
    order: Precedence,
    private readonly notBefore: (job: ModelJob) => number = () => 0,
  ) {
    this.waiting = order === firstCome ? new Arrivals() : new Heap((a, b) => order(a, b) < 0);
  }

  submit(job: ModelJob): void {
    this.waiting.add(job);
  }

  finish(id: string): void {
    this.idle += this.running.get(id) ?? 0;
    this.running.delete(id);
  }

  decide(now: number): ClusterDecision {
    [this.now, this.starts] = [now, []];
    const until = this.act(now);
    return { starts: this.starts, until };
  }

  /** Starts what it can. Returns when to act next, besides when a job arrives or ends. */
  protected act(now: number): number {
    for (let job; (job = this.head()) && job.width <= this.idle; this.start(job)) {
      if (this.notBefore(job) > now) return this.notBefore(job);
    }
    return Infinity;
  }

  /** The first job that waits. Jobs that have started leave the queue when they reach its front. */
  protected head(): ModelJob | undefined {
    const { waiting } = this;
    for (let job; (job = waiting.peek()); waiting.remove(job)) if (!job.started) return job;
    return undefined;
  }

  protected start(job: ModelJob): void {
    job.started = true;
    this.idle -= job.width;
    this.running.set(job.id, job.width);
    this.starts.push(job.serial);
  }
}

/** Stands in for a heap where jobs come in the order in which they are wanted. */
class Arrivals {
  private readonly jobs: (ModelJob | undefined)[] = [];
  private front = 0;

  add(job: ModelJob): void {
    this.jobs.push(job);
  }

  peek(): ModelJob | undefined {
    return this.jobs.at(this.front);
  }

  /** Takes out the first. */
  remove(): void {
    this.jobs[this.front++] = undefined;
  }
}
