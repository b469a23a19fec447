import {
  MachineDispatcher,
  byArrival,
  bySmith,
  delayed,
  firstCome,
  type JobOrder,
  type Machines,
  MachineState,
  mostUrgent,
  runByPriority,
  smith,
  startInOrder,
  type TrackedJob,
} from "@rhostar/runtime";
import { inOrder } from "./operations.ts";
import { areIdentical, type ProvenRatio, type Rule } from "./rule.ts";

/** A rule that is an order of the jobs, and a way to give machines to the first of them. */
class ListDispatcher extends MachineDispatcher {
  /** @param serve Returns when to be called next, if it needs to be. */
  constructor(
    machines: Machines,
    order: JobOrder,
    private readonly serve: (machineState: MachineState) => number,
  ) {
    super(new MachineState(machines, order));
  }

  protected act(): number {
    return this.serve(this.machineState);
  }
}

/** Starts the first waiting job whenever a machine is idle. */
export function greedily(machineState: MachineState): number {
  return startInOrder(machineState, () => 0);
}

/** The jobs that come first in an order run, at every moment. */
export function byPriority(machines: Machines, order: JobOrder): MachineDispatcher {
  return new ListDispatcher(
    machines,
    order,
    (machineState) => (runByPriority(machineState), Infinity),
  );
}

/** The time that a job still needs on its fastest machine. */
function remaining({ timeLeft, shortest, durations, machine }: TrackedJob): number {
  return durations[machine] === shortest ? timeLeft : (timeLeft * shortest) / durations[machine];
}

export const byRemaining: JobOrder = (a, b) => remaining(a) - remaining(b) || byArrival(a, b);

const needsPreemption: Rule["lacks"] = ({ preemptive }) => (preemptive ? undefined : "preemption");

function srptRatios(machines: Machines): ProvenRatio[] {
  if (machines.count === 1) return [{ ratio: 1, unweighted: true, source: "Schrage, 1968" }];
  return areIdentical(machines)
    ? [{ ratio: 5 / 4, unweighted: true, source: "Sitters, 2010" }]
    : [];
}

export const fifo: Rule = {
  name: "fifo",
  summary: "Start the jobs in order of arrival",
  proven: () => [],
  createDispatcher: (machines) => new ListDispatcher(machines, byArrival, greedily),
  ...inOrder(firstCome),
};

export const srpt: Rule = {
  name: "srpt",
  summary: "Run the jobs with the least work left",
  lacks: needsPreemption,
  proven: srptRatios,
  createDispatcher: (machines) => byPriority(machines, byRemaining),
};

export const wspt: Rule = {
  name: "wspt",
  summary: "Run the jobs with the most weight per size",
  proven: (machines) =>
    machines.preemptive && areIdentical(machines)
      ? [{ ratio: 2, source: "Megow and Schulz, 2004" }]
      : [],
  createDispatcher: (machines) =>
    machines.preemptive
      ? byPriority(machines, bySmith)
      : new ListDispatcher(machines, bySmith, greedily),
  ...inOrder(mostUrgent),
};

export const wsrpt: Rule = {
  name: "wsrpt",
  summary: "Run the jobs with the most weight per work left",
  lacks: needsPreemption,
  proven: (machines) => [
    ...srptRatios(machines),
    ...(machines.count === 1
      ? [{ ratio: 1.2259, source: "Jamalabadi and Schwiegelshohn, preprint" }]
      : []),
  ],
  createDispatcher: (machines) =>
    byPriority(
      machines,
      (a, b) => smith(remaining(a), a.weight, remaining(b), b.weight) || byArrival(a, b),
    ),
};

export const delayedSwpt: Rule = {
  name: "delayed-swpt",
  summary: "Take the job with the most weight per size, and start it once the clock shows its size",
  proven: ({ count, preemptive }) =>
    count === 1 && !preemptive ? [{ ratio: 2, source: "Anderson and Potts, 2004" }] : [],
  createDispatcher: (machines) =>
    new ListDispatcher(machines, bySmith, (machineState) => startInOrder(machineState, delayed)),
  ...inOrder(mostUrgent, ({ traits }) => traits.size),
};

/** Starts the first job in an order of sizes whenever a machine is idle. */
function bySize(sign: 1 | -1): Omit<Rule, "name" | "summary" | "proven"> {
  const order: JobOrder = (a, b) => sign * (a.shortest - b.shortest) || byArrival(a, b);
  return {
    createDispatcher: (machines) => new ListDispatcher(machines, order, greedily),
    ...inOrder((a, b) => sign * (a.traits.size - b.traits.size) || firstCome(a, b)),
  };
}

export const spt: Rule = {
  name: "spt",
  summary: "Start the shortest waiting job",
  proven: () => [],
  ...bySize(1),
};

export const lpt: Rule = {
  name: "lpt",
  summary: "Start the longest waiting job",
  proven: (machines) =>
    areIdentical(machines) && !machines.preemptive
      ? [{ ratio: 3 / 2, objective: "makespan", source: "Chen and Vestjens, 1997" }]
      : [],
  ...bySize(-1),
};
