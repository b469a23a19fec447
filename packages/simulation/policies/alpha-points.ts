import {
  MachineDispatcher,
  isDue,
  type Machines,
  MachineState,
  runByPriority,
  type TrackedJob,
} from "@rhostar/runtime";
import { byRemaining, greedily } from "./list-rules.ts";
import type { Rule } from "./rule.ts";

/** Runs SRPT on an imagined machine, and queues a job for the real one once a share α is done there. */
class AlphaPoints extends MachineDispatcher {
  private readonly imagined: MachineState;
  /** The real jobs that are not queued yet, by their imagined twins. */
  private readonly unqueued = new Map<TrackedJob, TrackedJob>();
  private readonly places: WeakMap<TrackedJob, number>;
  private queued = 0;

  constructor(
    machines: Machines,
    private readonly alpha: number,
  ) {
    const places = new WeakMap<TrackedJob, number>();
    super(new MachineState(machines, (a, b) => (places.get(a) ?? 0) - (places.get(b) ?? 0)));
    this.places = places;
    this.imagined = new MachineState(machines, byRemaining);
  }

  protected override arrive(job: TrackedJob): void {
    const twin = { ...job };
    this.unqueued.set(twin, job);
    this.imagined.add(twin);
  }

  protected override runUntil(time: number): void {
    super.runUntil(time);
    this.queueIfDue(time);
    this.imagined.advance(time, true);
  }

  protected act(): number {
    runByPriority(this.imagined);
    const point = this.queueIfDue(this.machineState.now);
    return Math.min(point, this.imagined.nextFinish, greedily(this.machineState));
  }

  /** Queues the job on the imagined machine if its α-point has come; else returns when it will. */
  private queueIfDue(now: number): number {
    const [twin] = this.imagined.running;
    const job = twin && this.unqueued.get(twin);
    if (!job) return Infinity;
    const point = twin.finish - (1 - this.alpha) * twin.shortest;
    if (!isDue(point, now)) return point;
    this.unqueued.delete(twin);
    this.places.set(job, this.queued++);
    this.machineState.add(job);
    return Infinity;
  }
}

export const alphaPoints: Rule = {
  name: "alpha-points",
  summary: "Queue a job once SRPT would have done a random share α of it",
  lacks: ({ count }) => (count === 1 ? undefined : "a single machine"),
  proven: () => [
    {
      ratio: Math.E / (Math.E - 1),
      unweighted: true,
      source: "Chekuri, Motwani, Natarajan and Stein, 2001; in expectation",
    },
  ],
  // α has the density e^α/(e−1).
  createDispatcher: (machines, random) =>
    new AlphaPoints(machines, Math.log1p(random() * (Math.E - 1))),
};
