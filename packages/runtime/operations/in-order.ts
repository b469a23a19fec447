import { isDue } from "../rounding.ts";
import { type ModelJob, widthOf } from "./model.ts";
import type { Operation, OperationState } from "./state.ts";

/**
 * Starts the waiting jobs in the state's order, each where it ends soonest, and together with as many
 * of the next ones as the model allows. A job that needs more machines than are idle holds the others
 * up. One that the idle machines may not run is passed, and so is one that would need a suspended
 * machine. Returns when to look again.
 *
 * @param notBefore A time before which a job must not lead an operation.
 */
export function operateInOrder(
  state: OperationState,
  notBefore: (job: ModelJob) => number = () => 0,
): number {
  const next = startInOrder(state, notBefore);
  return state.waiting.peek() ? Math.min(next, state.nextRested) : next;
}

function startInOrder(state: OperationState, notBefore: (job: ModelJob) => number): number {
  for (let idle = state.idleMachines(); idle.length > 0; idle = state.idleMachines()) {
    const lead = state.waiting.first(
      (job) => job.width > idle.length || soonest(state, [job], idle) !== null,
      state.machines.count - state.suspended.size,
    );
    const operation = lead && filledUp(state, lead, idle);
    if (!operation) break;
    if (notBefore(lead) > state.now) return notBefore(lead);
    if (!isDue(operation.start, state.now)) return operation.start;
    state.start(operation);
  }
  return Infinity;
}

/** How many waiting jobs are tried for a gap, so that a long queue is not searched at every call. */
const TRIED_FOR_GAP = 16;

/** While the first job holds the others up, starts those that free their machines by a time. */
export function fillGap(state: OperationState, end: number): void {
  for (const job of state.waiting.front(TRIED_FOR_GAP, state.idleMachines().length)) {
    const operation = soonest(state, [job], state.idleMachines());
    const fits = operation && isDue(operation.free ?? operation.end, end);
    if (fits && isDue(operation.start, state.now)) state.start(operation);
  }
}

/** The operation of these jobs that ends soonest. For each memory, it tries such machines first. */
export function soonest(
  state: OperationState,
  jobs: readonly ModelJob[],
  idle: readonly number[],
): Operation | null {
  const width = widthOf(state.machines.model, jobs);
  if (width > idle.length) return null;
  let best: Operation | null = null;
  for (const memory of new Set(idle.map((machine) => state.memory[machine]))) {
    const differs = (machine: number): number => Number(state.memory[machine] !== memory);
    const machines = [...idle].sort((a, b) => differs(a) - differs(b)).slice(0, width);
    const operation = state.plan(jobs, machines);
    if (operation && (!best || operation.end < best.end)) best = operation;
  }
  return best;
}

function filledUp(
  state: OperationState,
  lead: ModelJob,
  idle: readonly number[],
): Operation | null {
  const jobs = [lead];
  if (lead.width > idle.length) return null;
  while (jobs.length < (state.machines.model.capacity ?? 1)) {
    const next = state.waiting.first(
      (job) => !jobs.includes(job) && soonest(state, [...jobs, job], idle) !== null,
    );
    if (!next) break;
    jobs.push(next);
  }
  return soonest(state, jobs, idle);
}
