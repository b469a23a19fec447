// The rules that apply under a plugin's model of operations.
import {
  BaseOperator,
  firstCome,
  hasModel,
  isDue,
  type Machines,
  type ModelJob,
  type ModelMachines,
  operateInOrder,
  OperationState,
  type Precedence,
  soonest,
} from "@rhostar/runtime";
import { BackfillingQueue } from "../cluster/backfill.ts";
import { ClusterQueue } from "../cluster/in-order.ts";
import type { Rule } from "./rule.ts";

/** A rule that is an order of the jobs, and a way to start operations from it. */
class ListOperator extends BaseOperator {
  /** @param serve Returns when to be called next, if it needs to be. */
  constructor(
    machines: ModelMachines,
    order: Precedence,
    private readonly serve: (state: OperationState) => number,
  ) {
    super(new OperationState(machines, order));
  }

  protected act(): number {
    return this.serve(this.state);
  }
}

type UnderModel = Pick<Rule, "createOperator" | "createForCluster">;

/**
 * The rule that starts jobs in an order, each as soon as there are machines for it.
 *
 * @param notBefore A time before which a job must not start.
 */
export function inOrder(order: Precedence, notBefore?: (job: ModelJob) => number): UnderModel {
  return {
    createOperator: (machines) =>
      new ListOperator(machines, order, (state) => operateInOrder(state, notBefore)),
    createForCluster: ({ count }) => new ClusterQueue(count, order, notBefore),
  };
}

/**
 * Starts jobs in order of arrival. The first that must wait gets a reservation: the earliest time at
 * which enough machines are free. A later job may start if it ends by then, or leaves enough of them.
 */
function backfill(state: OperationState): number {
  let next = operateInOrder(state);
  const head = state.waiting.peek();
  let idle = state.idleMachines();
  if (!head || head.width <= idle.length) return next;

  let [reserved, spare] = [state.now, idle.length - head.width];
  const held = [
    ...Array.from(state.operations, ({ end, free = end, machines }) => [free, machines.length]),
    ...Array.from(state.resting.values(), (until) => [until, 1]),
  ];
  for (const [free, count] of held.sort(([a], [b]) => a - b)) {
    if (spare >= 0 && free > reserved) break;
    [reserved, spare] = [free, spare + count];
  }
  for (const job of state.jobs.values()) {
    if (idle.length === 0) break;
    const operation = job.started || job.width > idle.length ? null : soonest(state, [job], idle);
    if (!operation) continue;
    const endsInTime = isDue(operation.free ?? operation.end, reserved);
    if (!endsInTime && job.width > spare) continue;
    if (!isDue(operation.start, state.now)) {
      next = Math.min(next, operation.start);
      continue;
    }
    if (!endsInTime) spare -= job.width;
    state.start(operation);
    idle = state.idleMachines();
  }
  return next;
}

function forWidths(name: string, summary: string, underModel: UnderModel): Rule {
  const applies = (machines: Machines): machines is ModelMachines =>
    hasModel(machines) && "width" in machines.jobFields;
  return {
    name,
    summary,
    lacks: (machines) => (applies(machines) ? undefined : "jobs with widths, as in rigid"),
    proven: () => [],
    ...underModel,
    createDispatcher() {
      throw new Error(`${name} runs only under a model`);
    },
  };
}

export const fcfs: Rule = forWidths(
  "fcfs",
  "First come, first served: a job waits for its machines, and no later one passes it",
  inOrder(firstCome),
);

export const easy: Rule = forWidths(
  "easy",
  "EASY backfilling: a later job may pass if it does not delay the first that waits",
  {
    createOperator: (machines) => new ListOperator(machines, firstCome, backfill),
    createForCluster: ({ count }) => new BackfillingQueue(count),
  },
);
