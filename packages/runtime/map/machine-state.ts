import { Heap } from "../heap.ts";
import { smith } from "../steps.ts";
import type { ShopMachines } from "./table.ts";
import { durationOn, timeLeftOn, type TrackedJob } from "./tracked-job.ts";

/** Negative if the first job should run before the second. */
export type JobOrder = (a: TrackedJob, b: TrackedJob) => number;

export const byArrival: JobOrder = (a, b) => a.serial - b.serial;

export const bySmith: JobOrder = (a, b) =>
  smith(a.shortest, a.weight, b.shortest, b.weight) || byArrival(a, b);

/** The machines as they really are: who runs, who waits, and how far each job has come. */
export class MachineState {
  now = 0;
  readonly machines: ShopMachines;
  readonly order: JobOrder;
  readonly running: (TrackedJob | null)[];
  readonly waiting: Heap<TrackedJob>;
  /** The unfinished jobs. Nothing is kept of the others. */
  readonly jobs = new Map<string, TrackedJob>();
  private lastSerial = 0;

  constructor(machines: ShopMachines, order: JobOrder = bySmith) {
    this.machines = machines;
    this.order = order;
    this.running = Array<TrackedJob | null>(machines.count).fill(null);
    this.waiting = new Heap((a, b) => order(a, b) < 0);
  }

  /** When the next running job has had all its time. */
  get nextFinish(): number {
    return this.running.reduce((next, job) => Math.min(next, job?.finish ?? Infinity), Infinity);
  }

  /** Lets the machines run on until `time`. If `ending`, jobs that have had their time end. */
  advance(time: number, ending: boolean): void {
    if (time === this.now && !ending) return;
    for (const job of this.running) {
      if (job && ending && job.finish <= time) this.remove(job);
      else if (job && time > this.now) job.timeLeft = Math.max(0, job.finish - time);
    }
    this.now = time;
  }

  add(job: TrackedJob): void {
    this.lastSerial = job.serial ||= this.lastSerial + 1;
    this.jobs.set(job.id, job);
    if (job.status === "running") this.running[job.machine] = job;
    else this.waiting.add(job);
  }

  remove(job: TrackedJob): void {
    if (job.status === "running") this.running[job.machine] = null;
    else this.waiting.remove(job);
    job.status = "finished";
    this.jobs.delete(job.id);
  }

  /** Runs a job that has not run yet on an idle machine. */
  start(job: TrackedJob, machine: number): void {
    this.waiting.remove(job);
    job.timeLeft = durationOn(job, machine);
    job.finish = this.now + job.timeLeft;
    this.occupy(job, machine);
  }

  /** Runs a job on a machine, and interrupts whatever stands in the way of that. */
  switchTo(job: TrackedJob, machine: number): void {
    if (this.running[machine] === job) return;
    this.stop(machine);
    if (job.status === "running") this.running[job.machine] = null;
    else this.waiting.remove(job);
    // A job that is put straight back keeps its end, to the last digit.
    const resumes = job.machine === machine && job.finish - this.now === job.timeLeft;
    job.timeLeft = timeLeftOn(job, machine);
    if (!resumes) job.finish = this.now + job.timeLeft;
    this.occupy(job, machine);
  }

  /** Interrupts the machine's job, if it has one. */
  stop(machine: number): void {
    const job = this.running[machine];
    if (!job) return;
    this.running[machine] = null;
    job.status = "waiting";
    this.waiting.add(job);
  }

  private occupy(job: TrackedJob, machine: number): void {
    job.machine = machine;
    job.status = "running";
    this.running[machine] = job;
  }
}
