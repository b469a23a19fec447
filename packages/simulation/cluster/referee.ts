import { plural, quote } from "@rhostar/core";
import {
  Heap,
  isDue,
  type Job,
  type ModelJob,
  type ModelMachines,
  timingOf,
} from "@rhostar/runtime";
import { Abandoned, Foul } from "../replay/foul.ts";
import type { Referee } from "../replay/play.ts";
import type { Allocation } from "./allocations.ts";
import type { ClusterDecision } from "./in-order.ts";
import { admitToCluster } from "./machines.ts";

/** The referee of a cluster. It keeps its own count of idle machines, and asks the model for each end. */
export class ClusterReferee implements Referee {
  cost = 0;
  flowTime = 0;
  private now = 0;
  private idle: number;
  /** Each job that waits, at its serial. */
  private readonly waiting: (ModelJob | undefined)[] = [undefined];
  private readonly running = new Heap<Allocation>(() => false);
  private readonly allocations: Allocation[] = [];

  /** @param coming How many jobs will be submitted. */
  constructor(
    private readonly machines: ModelMachines,
    private coming: number,
  ) {
    this.idle = machines.count;
  }

  advance(now: number): readonly string[] {
    const { running } = this;
    this.now = now;
    const ended: string[] = [];
    for (let over; (over = running.peek()) && isDue(over.end, now); running.remove(over)) {
      this.idle += over.width;
      ended.push(over.job);
    }
    return ended;
  }

  /** The rule sees the job checked, and numbered in order of arrival. */
  submit(job: Job): Job & ModelJob {
    const admitted = admitToCluster(job, this.machines);
    admitted.serial = this.waiting.push(admitted) - 1;
    this.coming--;
    return admitted;
  }

  judge({ starts, until }: ClusterDecision): number {
    if (!(until > this.now)) this.foul(`it wants to be asked again at ${until}`);
    for (const serial of starts) this.start(serial);
    const next = Math.min(until, this.running.peek()?.end ?? Infinity);
    if (next < Infinity || this.coming > 0) return next;
    const left = this.waiting.find(Boolean);
    if (left) throw new Abandoned(left.id, this.now);
    return Infinity;
  }

  schedule(): { segments: []; allocations: Allocation[] } {
    return { segments: [], allocations: this.allocations };
  }

  private start(serial: number): void {
    const { now, idle, machines } = this;
    const job =
      this.waiting[serial] ?? this.foul(`it starts job number ${serial}, which is not waiting`);
    const { id, width, weight, release } = job;
    if (width > idle) {
      this.foul(`it starts ${quote(id)} of width ${width} on ${plural(idle, "idle machine")}`);
    }
    // The machines remember nothing, so one stands for all.
    const { start, end } =
      timingOf(machines.model, [job], [null], now) ?? this.foul(`${quote(id)} may not run`);
    const allocation = { job: id, start, end, width };
    this.waiting[serial] = undefined;
    this.idle -= width;
    this.running.add(allocation, end);
    this.allocations.push(allocation);
    this.cost += weight * end;
    this.flowTime += weight * (end - release);
  }

  private foul(what: string): never {
    throw new Foul(`at time ${this.now} ${what}`);
  }
}
