import {
  MachineDispatcher,
  ceilExponent,
  MachineState,
  power,
  type TrackedJob,
} from "@rhostar/runtime";
import { heaviestFit } from "./heaviest-fit.ts";
import type { Rule } from "./rule.ts";

class GreedyInterval extends MachineDispatcher {
  private readonly unplanned = new Set<TrackedJob>();
  /** By machine, with the next job last. */
  private readonly queues = this.machineState.running.map((): TrackedJob[] => []);
  /** The next power of two at which some job can be planned. */
  private date = Infinity;

  protected override arrive(job: TrackedJob): void {
    super.arrive(job);
    this.unplanned.add(job);
    this.date = Math.min(this.date, dateOf(Math.max(job.release, job.shortest)));
  }

  protected act(): number {
    const { machineState, queues, unplanned } = this;
    if (this.date <= machineState.now) {
      heaviestFit([...unplanned], queues.length, this.date).forEach((share, machine) => {
        for (const job of share) unplanned.delete(job);
        queues[machine] = [...share.reverse(), ...queues[machine]];
      });
      const shortest = [...unplanned].reduce(
        (least, job) => Math.min(least, job.shortest),
        Infinity,
      );
      this.date = Math.max(2 * this.date, dateOf(shortest));
    }
    queues.forEach((queue, machine) => {
      const job = machineState.running[machine] ? undefined : queue.pop();
      if (job) machineState.start(job, machine);
    });
    return this.date;
  }
}

/** The first power of two from a time on. The powers go below 1, so the rule has no unit of time. */
function dateOf(time: number): number {
  return power(2, ceilExponent(time, 2));
}

export const greedyInterval: Rule = {
  name: "greedy-interval",
  summary: "At each power of two T, run the heaviest set of jobs that fits into a length of T",
  proven: ({ preemptive }) =>
    preemptive
      ? []
      : [
          {
            ratio: 4,
            source:
              "Hall, Schulz, Shmoys and Wein, 1997; while few enough jobs wait to find that set exactly",
          },
        ],
  createDispatcher: (machines) => new GreedyInterval(new MachineState(machines)),
};
