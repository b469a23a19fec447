import { quote } from "@rhostar/core";
import {
  type Holding,
  isDue,
  type Job,
  type Machines,
  type Segment,
  timedOn,
  timeLeftOn,
  track,
  type TrackedJob,
  withoutFalseStarts,
} from "@rhostar/runtime";
import { decisionIn, overbooking, PATIENCE } from "./decision.ts";
import { Abandoned, Foul } from "./foul.ts";
import type { Referee } from "./play.ts";
import type { RunnablePolicy } from "./policy.ts";

function isOneJob(holding: Holding): holding is string | null {
  return !Array.isArray(holding);
}

/**
 * The referee of machines without a model. It keeps its own account of every job, and has the policy
 * asked again whenever one ends.
 */
export class MachineReferee implements Referee {
  cost = 0;
  flowTime = 0;
  /** The jobs that have been released, and have work left. */
  private readonly jobs = new Map<string, TrackedJob>();
  /** When those of them ended that lack only a rounding error. */
  private readonly provisional = new WeakMap<TrackedJob, number>();
  private readonly running: (TrackedJob | undefined)[];
  private readonly segments: Segment[] = [];
  /** Each machine's latest segment. */
  private readonly latest: Segment[] = [];
  /** The jobs of whose end the policy has been told. */
  private readonly told = new WeakSet<TrackedJob>();
  private now = 0;
  private stalls = 0;

  /** @param coming How many jobs will be submitted. */
  constructor(
    private readonly policy: Pick<RunnablePolicy, "timesJobs" | "hearsEnds">,
    private readonly machines: Machines,
    private coming: number,
  ) {
    this.running = Array<undefined>(machines.count).fill(undefined);
  }

  advance(now: number): readonly string[] {
    if (now > this.now && this.running.some((job) => job)) this.stalls = -1;
    this.now = now;
    if (!this.policy.hearsEnds) return [];
    return this.running.flatMap((job) => {
      if (!job || !isDue(job.finish, now) || this.told.has(job)) return [];
      this.told.add(job);
      return job.id;
    });
  }

  submit(job: Job): Job {
    const timed = timedOn(job, this.machines);
    this.jobs.set(job.id, track(timed, this.machines));
    this.coming--;
    this.stalls = Math.min(this.stalls, 0);
    return this.policy.timesJobs ? job : timed;
  }

  judge(decision: unknown): number {
    const { now, machines } = this;
    this.stalls++;
    const { running, until } = decisionIn(decision, now, machines.count);
    if (!running.every(isOneJob)) this.foul(overbooking(running, machines.count));
    this.running.forEach((job, machine) => job && job.id !== running[machine] && this.stop(job));
    running.forEach(
      (id, machine) => id !== null && this.running[machine]?.id !== id && this.start(id, machine),
    );

    let next = until;
    for (const job of this.running) {
      if (!job || isDue(next, job.finish)) continue;
      if (job.finish <= now && this.stalls > 1) {
        this.foul(`it runs ${quote(job.id)} after that has ended`);
      }
      next = Math.max(now, job.finish);
    }
    const abandoned = next === Infinity && this.coming === 0;
    if (abandoned || this.stalls > PATIENCE) {
      const waiting = [...this.jobs.values()].find(({ status }) => status !== "finished");
      if (waiting) throw new Abandoned(waiting.id, now);
      if (this.coming > 0) this.foul("it asks again and again, and time does not get on");
      next = Infinity;
    }
    return next;
  }

  schedule(): { segments: Segment[] } {
    return { segments: withoutFalseStarts(this.segments) };
  }

  private stop(job: TrackedJob): void {
    const ended = isDue(job.finish, this.now);
    if (!ended && !this.machines.preemptive) {
      this.foul(`it interrupts ${quote(job.id)} without preemption`);
    }
    job.timeLeft = job.finish - this.now;
    job.status = ended ? "finished" : "waiting";
    // A job that lacks only a rounding error counts as finished, but may still be given that.
    if (job.timeLeft <= 0) this.jobs.delete(job.id);
    else if (ended) this.provisional.set(job, this.now);
    if (ended) this.charge(job, this.now, 1);
    if (ended) this.stalls = 0;
    this.running[job.machine] = undefined;
    this.latest[job.machine].end = this.now;
  }

  private start(id: string, machine: number): void {
    const job =
      this.jobs.get(id) ?? this.foul(`it runs ${quote(id)}, which is not released, or is finished`);
    if (job.status === "finished" && !this.machines.preemptive) {
      this.foul(`it runs ${quote(id)} again`);
    }
    if (job.status === "running") this.foul(`it runs ${quote(id)} on two machines at once`);
    if (job.durations[machine] === Infinity) {
      this.foul(`machine ${machine} cannot run ${quote(id)}`);
    }
    if (job.status === "finished") this.charge(job, this.provisional.get(job) ?? NaN, -1);
    job.timeLeft = timeLeftOn(job, machine);
    job.machine = machine;
    job.finish = this.now + job.timeLeft;
    job.status = "running";
    this.running[machine] = job;
    this.latest[machine] = { job: id, machine, start: this.now, end: this.now };
    this.segments.push(this.latest[machine]);
  }

  private charge({ weight, release }: TrackedJob, end: number, sign: 1 | -1): void {
    this.cost += sign * weight * end;
    this.flowTime += sign * weight * (end - release);
  }

  private foul(what: string): never {
    throw new Foul(`at time ${this.now} ${what}`);
  }
}
