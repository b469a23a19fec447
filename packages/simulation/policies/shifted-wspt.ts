import {
  MachineDispatcher,
  Heap,
  type Machines,
  MachineState,
  type TrackedJob,
} from "@rhostar/runtime";
import { greedily } from "./list-rules.ts";
import { areIdentical, type Rule } from "./rule.ts";

/** The α that balances the two terms of the ratio 2 + max(1/α, α + (m−1)/2m). */
function bestShift({ count }: Machines): number {
  return (1 - count + Math.sqrt(16 * count ** 2 + (count - 1) ** 2)) / (4 * count);
}

class ShiftedWspt extends MachineDispatcher {
  private readonly held = new Heap<TrackedJob>((a, b) => a.shortest < b.shortest);
  private readonly shift = bestShift(this.machineState.machines);

  protected override arrive(job: TrackedJob): void {
    this.held.add(job);
  }

  protected act(): number {
    const { machineState, held } = this;
    let due = Infinity;
    for (let job = held.first(); job && due === Infinity; job = held.first()) {
      if (this.shift * job.shortest > machineState.now) {
        due = this.shift * job.shortest;
      } else {
        held.remove(job);
        machineState.add(job);
      }
    }
    return Math.min(due, greedily(machineState));
  }
}

export const shiftedWspt: Rule = {
  name: "shifted-wspt",
  summary: "Hold a job until the clock shows α times its size, then start by weight per size",
  proven: (machines) =>
    areIdentical(machines) && !machines.preemptive
      ? [{ ratio: 3.281, source: "Megow and Schulz, 2004" }]
      : [],
  createDispatcher: (machines) => new ShiftedWspt(new MachineState(machines)),
};
