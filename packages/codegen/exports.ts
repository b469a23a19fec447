import type { Machines } from "@rhostar/runtime";
import { literalOf } from "./literal.ts";

/**
 * A body for `createDispatcher` that lets another dispatcher be closed.
 *
 * @param data The constant that has the fingerprint.
 * @param open An expression that makes that dispatcher.
 */
export function closable(data: string, open: string, isLinear: boolean): string {
  return `const setup = { fingerprint: ${data}.fingerprint, machines, isLinear: ${isLinear} };
  return new Closable(setup, () => ${open}, options?.restore);`;
}

/**
 * The values that every module exports.
 *
 * @param create The body of `createDispatcher`.
 * @param schedule The body of `schedule`.
 * @param dispatcher The type that `createDispatcher` returns.
 */
export function exportsOf(
  machines: Machines,
  create: string,
  schedule: string,
  dispatcher = "Dispatcher",
): string {
  return `/** The machines that this module schedules. */
export const machines: Machines = ${machinesLiteral(machines)};

/** Starts an online run: \`submit\` jobs as they arrive, and ask it to \`decide\`. */
export function createDispatcher(options?: DispatcherOptions): ${dispatcher} {
  ${create}
}

/** Schedules a whole job list, without ever looking at a job before its release. */
export function schedule(jobs: readonly Job[], options?: ScheduleOptions): Segment[] {
  ${schedule}
}`;
}

function machinesLiteral(machines: Machines): string {
  const { count, speeds, preemptive } = machines;
  return count > 4 && speeds?.every((speed) => speed === 1)
    ? `{ count: ${count}, speeds: Array(${count}).fill(1), preemptive: ${preemptive} }`
    : literalOf(machines);
}
