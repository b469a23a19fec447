import type { Job } from "../interface.ts";
import type { Holding, OperationDecision } from "./interface.ts";
import { admit, type ModelJob } from "./model.ts";
import type { Operation, OperationState } from "./state.ts";

/** The part of a dispatcher that is the same for every rule under a model. */
export abstract class BaseOperator {
  readonly state: OperationState;
  protected readonly awaitFinish: boolean;

  constructor(state: OperationState, awaitFinish = false) {
    this.state = state;
    this.awaitFinish = awaitFinish;
  }

  submit(given: Job): void {
    const { state } = this;
    const job = admit(given, state.machines);
    if (state.jobs.has(job.id)) {
      const end = this.awaitFinish ? Infinity : (state.operationOf(job.id)?.end ?? Infinity);
      if (end > job.release) {
        throw new RangeError(`Job ${JSON.stringify(job.id)}: an unfinished job has the same id`);
      }
    }
    this.advance(job.release);
    this.endWhatIsOver();
    this.arrive(job);
  }

  decide(now: number): OperationDecision {
    this.advance(now);
    this.endWhatIsOver();
    const until = Math.min(this.act(), this.awaitFinish ? Infinity : this.state.nextEnd);
    return { running: this.state.running.map(holdingOf), until };
  }

  finish(id: string, now: number): void {
    const job = this.state.jobs.get(id);
    if (!job) throw new RangeError(`Job ${JSON.stringify(id)}: no unfinished job has this id`);
    this.advance(now);
    this.state.remove(job);
  }

  /** Starts operations. Returns when to act next, besides when a job arrives or ends. */
  protected abstract act(): number;

  protected arrive(job: ModelJob): void {
    this.state.add(job);
  }

  protected advance(time: number): void {
    const { now } = this.state;
    if (!Number.isFinite(time)) throw new RangeError(`The time is ${time}; it must be finite`);
    if (time < now) throw new RangeError(`Time runs backwards, from ${now} to ${time}`);
    this.state.now = time;
  }

  private endWhatIsOver(): void {
    if (this.awaitFinish) return;
    for (const operation of this.state.operations) {
      if (operation.end <= this.state.now) this.state.end(operation);
    }
  }
}

function holdingOf(operation: Operation | null): Holding {
  if (!operation) return null;
  return operation.jobs.length > 1 ? operation.jobs : (operation.jobs[0] ?? null);
}
