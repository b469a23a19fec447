import type { Decision, Job } from "./interface.ts";
import type { MachineState } from "./map/machine-state.ts";
import { track, type TrackedJob } from "./map/tracked-job.ts";

/** The part of a dispatcher that is the same for every rule: it checks calls, and keeps time. */
export abstract class BaseDispatcher {
  protected readonly machineState: MachineState;
  protected readonly awaitFinish: boolean;

  constructor(machineState: MachineState, awaitFinish = false) {
    this.machineState = machineState;
    this.awaitFinish = awaitFinish;
  }

  submit(job: Job): void {
    const tracked = track(job, this.machineState.machines);
    const namesake = this.machineState.jobs.get(tracked.id);
    if (namesake && !this.endsBy(namesake, tracked.release)) {
      throw new RangeError(`Job ${JSON.stringify(tracked.id)}: an unfinished job has the same id`);
    }
    this.advance(tracked.release);
    this.arrive(tracked);
  }

  decide(now: number): Decision {
    const { machineState } = this;
    this.advance(now);
    const until = Math.min(this.act(), this.awaitFinish ? Infinity : machineState.nextFinish);
    return { running: machineState.running.map((job) => job && job.id), until };
  }

  finish(id: string, now: number): void {
    const job = this.machineState.jobs.get(id);
    if (!job) {
      const hint = this.awaitFinish ? "" : "; to report jobs that end late, set awaitFinish";
      throw new RangeError(`Job ${JSON.stringify(id)}: no unfinished job has this id${hint}`);
    }
    this.advance(now);
    if (job.status !== "finished") this.machineState.remove(job);
  }

  /** Gives jobs their machines. Returns when to act next, besides when a job arrives or ends. */
  protected abstract act(): number;

  protected arrive(job: TrackedJob): void {
    this.machineState.add(job);
  }

  protected advance(time: number): void {
    const { machineState } = this;
    if (!Number.isFinite(time)) throw new RangeError(`The time is ${time}; it must be finite`);
    if (time < machineState.now) {
      throw new RangeError(`Time runs backwards, from ${machineState.now} to ${time}`);
    }
    machineState.advance(time, !this.awaitFinish);
  }

  private endsBy({ status, finish }: TrackedJob, time: number): boolean {
    return !this.awaitFinish && status === "running" && finish <= time;
  }
}
