import { firstCome, Heap, isDue, type ModelJob } from "@rhostar/runtime";
import { Candidates, earlier } from "./candidates.ts";
import { ClusterQueue } from "./in-order.ts";

/**
 * EASY backfilling on a cluster. The first job that must wait gets a reservation, and a later one may
 * start if it ends by then, or leaves enough machines.
 *
 * The reservation is found by going through the running jobs in order of their ends. Those that it
 * counts on are over before the next reservation is made, so each job is gone through only once.
 */
export class BackfillingQueue extends ClusterQueue {
  /** The jobs that were passed over. */
  private readonly candidates: Candidates;
  /** The running jobs that no reservation counts on, and how many machines they leave. */
  private readonly late = new Heap<{ readonly end: number; readonly width: number }>(() => false);
  private left: number;
  /** The jobs that have come since the last decision. */
  private readonly newcomers: ModelJob[] = [];
  /** How the last decision ended that left a job waiting. */
  private last: { head?: ModelJob; reserved: number; idle: number } = { reserved: 0, idle: 0 };

  constructor(machines: number) {
    super(machines, firstCome);
    this.candidates = new Candidates(machines);
    this.left = machines;
  }

  override submit(job: ModelJob): void {
    super.submit(job);
    this.newcomers.push(job);
  }

  protected override act(now: number): number {
    this.countOn((end) => isDue(end, now));
    const hasGained = this.idle > this.last.idle;
    super.act(now);
    const [head, newcomers] = [this.head(), this.newcomers.splice(0)];
    if (!head) return Infinity;

    const reserved = this.reserve(head, now);
    let spare = this.left - head.width;
    const endsInTime = ({ traits }: ModelJob): boolean => isDue(now + traits.size, reserved);
    const backfill = (job: ModelJob): void => {
      if (!endsInTime(job)) spare -= job.width;
      this.start(job);
    };
    // A job that was passed over has no chance until machines come free or the reservation moves.
    if (hasGained || head !== this.last.head || reserved !== this.last.reserved) {
      for (let job; (job = this.firstCandidate(now, reserved, spare));) backfill(job);
    }
    for (const job of newcomers) {
      if (job.started) continue;
      if (job.width <= this.idle && (job.width <= spare || endsInTime(job))) backfill(job);
      else this.candidates.add(job);
    }
    this.last = { head, reserved, idle: this.idle };
    return Infinity;
  }

  protected override start(job: ModelJob): void {
    super.start(job);
    const end = this.now + job.traits.size;
    this.late.add({ end, width: job.width }, end);
    this.left -= job.width;
  }

  /** The earliest time at which enough machines are free for a job. */
  private reserve(job: ModelJob, now: number): number {
    let time = job === this.last.head ? this.last.reserved : now;
    this.countOn((end) => {
      if (this.left < job.width) time = Math.max(time, end);
      return end <= time;
    });
    return time;
  }

  /** The first job that fits the idle machines, and ends in time or needs only spare ones. */
  private firstCandidate(now: number, reserved: number, spare: number): ModelJob | undefined {
    const { candidates, idle } = this;
    if (idle <= spare) return candidates.first(idle);
    return earlier(candidates.first(spare), candidates.first(idle, now, reserved));
  }

  /** Counts on the machines of the jobs that end first, for as long as their ends pass a test. */
  private countOn(passes: (end: number) => boolean): void {
    const { late } = this;
    for (let job; (job = late.peek()) && passes(job.end); late.remove(job)) this.left += job.width;
  }
}
