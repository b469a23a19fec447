import { groupBy, plural, quote } from "@rhostar/core";
import {
  admit,
  type Holding,
  isDue,
  type Job,
  type ModelJob,
  type ModelMachines,
  type Operation,
  OperationState,
  type Segment,
  segmentsIn,
  widthOf,
} from "@rhostar/runtime";
import { decisionIn, PATIENCE } from "./decision.ts";
import { Abandoned, Foul } from "./foul.ts";
import type { Referee } from "./play.ts";

/**
 * The referee of machines under a model. Jobs that a policy newly names on some machines form an
 * operation, and the model says when that starts and ends. The policy is then told so by `finish`.
 */
export class OperationReferee implements Referee {
  cost = 0;
  flowTime = 0;
  /** All that the policy has started. */
  private readonly operations: Operation[] = [];
  private readonly state: OperationState;
  /** The jobs that have ended at this moment. A policy that rounds otherwise may still name them. */
  private readonly justEnded = new Map<string, number>();
  private stalls = 0;

  /** @param coming How many jobs will be submitted. */
  constructor(
    machines: ModelMachines,
    private coming: number,
  ) {
    this.state = new OperationState(machines);
  }

  advance(now: number): readonly string[] {
    const { state, justEnded } = this;
    if (now > state.now && state.operations.size > 0) this.stalls = 0;
    state.now = now;
    for (const [id, end] of justEnded) if (!isDue(now, end)) justEnded.delete(id);
    const ended: string[] = [];
    for (const operation of state.operations) {
      if (!isDue(operation.end, now)) continue;
      state.end(operation);
      this.stalls = 0;
      for (const id of operation.jobs) justEnded.set(id, operation.end);
      ended.push(...operation.jobs);
    }
    return ended;
  }

  submit(job: Job): Job {
    this.state.add(admit(job, this.state.machines));
    this.coming--;
    this.stalls = 0;
    return job;
  }

  judge(decision: unknown): number {
    const { state } = this;
    const { now } = state;
    this.stalls++;
    const { running, until } = decisionIn(decision, now, state.machines.count);
    const fresh: { machine: number; ids: string[] }[] = [];
    for (const [machine, holding] of running.entries()) {
      const current = state.running[machine];
      if (current ? current.jobs.length === 1 && current.jobs[0] === holding : holding === null) {
        continue;
      }
      const ids = this.idsOf(holding);
      if (!current) {
        if (ids.length > 0) fresh.push({ machine, ids });
      } else if (JSON.stringify(ids) !== JSON.stringify(current.jobs)) {
        this.foul(
          `it changes machine ${machine}, which has ${named(current.jobs)} until ${current.end}`,
        );
      }
    }
    for (const own of groupBy(fresh, ({ ids }) => JSON.stringify(ids)).values()) {
      this.start(
        own[0].ids,
        own.map(({ machine }) => machine),
      );
    }

    const next = Math.min(until, state.nextEnd);
    if ((next < Infinity || this.coming > 0) && this.stalls <= PATIENCE) {
      return Math.max(now, next);
    }
    const [left] = state.jobs.keys();
    if (left !== undefined) throw new Abandoned(left, now);
    if (this.coming > 0) this.foul("it asks again and again, and time does not get on");
    return Infinity;
  }

  schedule(): { segments: Segment[]; operations: Operation[] } {
    const operations = this.operations.toSorted((a, b) => a.start - b.start);
    return { segments: operations.flatMap(segmentsIn), operations };
  }

  private idsOf(holding: Holding): string[] {
    return [holding ?? []]
      .flat()
      .filter((id) => !this.justEnded.has(id))
      .sort();
  }

  private start(ids: readonly string[], machines: readonly number[]): void {
    const { state } = this;
    const { model, environment } = state.machines;
    const jobs = ids.map((id, index): ModelJob => {
      const job = state.jobs.get(id);
      if (!job) return this.foul(`it runs ${quote(id)}, which is not released, or is finished`);
      return job.started || ids[index - 1] === id ? this.foul(`it runs ${quote(id)} twice`) : job;
    });
    const { capacity = 1 } = model;
    if (jobs.length > capacity) {
      this.foul(`it runs ${named(ids)} together, and a machine takes ${plural(capacity, "job")}`);
    }
    const width = widthOf(model, jobs);
    if (machines.length !== width) {
      this.foul(`it gives ${named(ids)} ${plural(machines.length, "machine")} instead of ${width}`);
    }
    const operation =
      state.plan(jobs, machines) ??
      this.foul(
        `${environment.name} does not let ${named(ids)} run on machine ${machines.join(", ")}`,
      );
    state.start(operation);
    this.operations.push(operation);
    for (const { weight, release } of jobs) {
      this.cost += weight * operation.end;
      this.flowTime += weight * (operation.end - release);
    }
  }

  private foul(what: string): never {
    throw new Foul(`at time ${this.state.now} ${what}`);
  }
}

function named(ids: readonly string[]): string {
  return ids.map((id) => quote(id)).join(" and ");
}
