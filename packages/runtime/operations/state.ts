import type { Segment } from "../interface.ts";
import { isDue, isNear } from "../rounding.ts";
import { smith } from "../steps.ts";
import {
  type MachineMemory,
  type ModelJob,
  type ModelMachines,
  type OperationTiming,
  timingOf,
  widthOf,
} from "./model.ts";
import { WaitingByWidth } from "./waiting.ts";

/** Some jobs on some machines, from `start` to `end`. */
export interface Operation extends OperationTiming {
  readonly jobs: readonly string[];
  readonly machines: readonly number[];
}

/** A segment for each job of an operation on each of its machines. */
export function segmentsIn({ jobs, machines, start, end }: Operation): Segment[] {
  return jobs.flatMap((job) => machines.map((machine) => ({ job, machine, start, end })));
}

/** Negative if the first job should start before the second. */
export type Precedence = (a: ModelJob, b: ModelJob) => number;

export const firstCome: Precedence = (a, b) => a.serial - b.serial;

export const mostUrgent: Precedence = (a, b) =>
  smith(a.traits.size, a.weight, b.traits.size, b.weight) || firstCome(a, b);

/** A state as plain data. The keys are part of the stored format. */
export interface OperationSnapshot {
  readonly now: number;
  readonly jobs: Iterable<ModelJob>;
  readonly operations: Iterable<Operation>;
  readonly memory: readonly MachineMemory[];
  readonly resting?: Iterable<readonly [machine: number, until: number]>;
}

/** Machines under a model as they really are: what runs, who waits, and what each remembers. */
export class OperationState {
  now = 0;
  readonly machines: ModelMachines;
  readonly running: (Operation | null)[];
  memory: MachineMemory[];
  readonly suspended = new Set<number>();
  /** The machines that rest after an operation, and until when. A rest that is over may still be listed. */
  readonly resting = new Map<number, number>();
  readonly waiting: WaitingByWidth;
  /** The unfinished jobs, in order of arrival. */
  readonly jobs = new Map<string, ModelJob>();
  /** The operations that have an unfinished job. */
  readonly operations = new Set<Operation>();
  /** Is told of every operation that starts. */
  onStart: ((operation: Operation) => void) | undefined;
  private lastSerial = 0;

  constructor(machines: ModelMachines, order: Precedence = mostUrgent) {
    this.machines = machines;
    this.running = Array<Operation | null>(machines.count).fill(null);
    this.memory = this.running.map((_, machine) => machines.model.memory?.(machine) ?? null);
    this.waiting = new WaitingByWidth((a, b) => order(a, b) < 0);
  }

  /** When the next operation ends. */
  get nextEnd(): number {
    let next = Infinity;
    for (const { end } of this.operations) next = Math.min(next, end);
    return next;
  }

  /** When the next rest ends. */
  get nextRested(): number {
    this.endRests();
    let next = Infinity;
    for (const until of this.resting.values()) next = Math.min(next, until);
    return next;
  }

  idleMachines(): number[] {
    const { running, suspended, resting } = this;
    this.endRests();
    return [...running.keys()].filter(
      (at) => !running[at] && !suspended.has(at) && !resting.has(at),
    );
  }

  /** Makes a new state a copy of another. */
  load({ now, jobs, operations, memory, resting = [] }: OperationSnapshot): void {
    this.now = now;
    for (const job of jobs) this.add({ ...job });
    for (const operation of operations) this.start(operation);
    this.memory = [...memory];
    for (const [machine, until] of resting) this.resting.set(machine, until);
  }

  operationOf(id: string): Operation | undefined {
    return [...this.operations].find(({ jobs }) => jobs.includes(id));
  }

  add(job: ModelJob): void {
    this.lastSerial = job.serial ||= this.lastSerial + 1;
    this.jobs.set(job.id, job);
    if (!job.started) this.waiting.add(job);
  }

  /** What would come of giving waiting jobs to idle or resting machines now; `null` if the model forbids it. */
  plan(jobs: readonly ModelJob[], machines: readonly number[]): Operation | null {
    const { model } = this.machines;
    if (jobs.length > (model.capacity ?? 1) || machines.length !== widthOf(model, jobs)) {
      return null;
    }
    const memories = machines.map((machine) => this.memory[machine] ?? null);
    const rested = (time: number, at: number): number => Math.max(time, this.resting.get(at) ?? 0);
    const timing = timingOf(model, jobs, memories, machines.reduce(rested, this.now));
    if (!timing) return null;
    const { start, end, free, memory } = timing;
    return { jobs: jobs.map(({ id }) => id), machines, start, end, free, memory };
  }

  start(operation: Operation): void {
    for (const id of operation.jobs) {
      const job = this.jobs.get(id);
      if (!job || job.started) continue;
      this.waiting.remove(job);
      job.started = true;
    }
    for (const machine of operation.machines) {
      this.running[machine] = operation;
      this.resting.delete(machine);
      if (operation.memory !== undefined) this.memory[machine] = operation.memory;
    }
    this.operations.add(operation);
    this.onStart?.(operation);
  }

  end(operation: Operation): void {
    for (const id of operation.jobs) this.jobs.delete(id);
    this.vacate(operation, operation.end);
  }

  /** Ends the operations that have had their time. */
  endDue(): void {
    for (const operation of this.operations) if (operation.end <= this.now) this.end(operation);
  }

  /** Takes a machine away, to come back as new. All jobs of its operation wait again. */
  suspend(machine: number): void {
    const operation = this.running[machine];
    this.suspended.add(machine);
    this.reset(machine);
    if (!operation) return;
    this.vacate(operation);
    this.forget(operation);
    for (const job of operation.jobs.flatMap((id) => this.jobs.get(id) ?? [])) {
      job.started = false;
      this.waiting.add(job);
    }
  }

  /** An operation that is broken off may be half set up, so neither the old memory nor the new holds. */
  forget({ machines, memory }: Operation): void {
    if (memory !== undefined) for (const machine of machines) this.reset(machine);
  }

  /** Takes one job away. Its machines stay with the other jobs of its operation, if there are any. */
  remove(job: ModelJob): void {
    const operation = this.operationOf(job.id);
    if (!job.started) this.waiting.discard(job);
    this.jobs.delete(job.id);
    if (!operation) return;
    const jobs = operation.jobs.filter((id) => id !== job.id);
    this.vacate(operation);
    if (jobs.length > 0) this.start({ ...operation, jobs });
  }

  private reset(machine: number): void {
    this.memory[machine] = this.machines.model.memory?.(machine) ?? null;
  }

  /** If an operation stops at another time than planned, its machines rest as long from then on. */
  private vacate(operation: Operation, stop = this.now): void {
    const { machines, end, free = end } = operation;
    const until = isNear(stop, end) ? free : stop + (free - end);
    for (const machine of machines) {
      this.running[machine] = null;
      if (free > end) this.resting.set(machine, until);
    }
    this.operations.delete(operation);
  }

  private endRests(): void {
    for (const [at, until] of this.resting) if (isDue(until, this.now)) this.resting.delete(at);
  }
}
