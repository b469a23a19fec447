// A map takes risks that are safe on its class: it idles because no job can come before the next
// date, and starts a long job because nothing urgent may follow. Once a stream has left the class
// those promises are void, and these guards bound the damage.
import type { Agenda } from "./agenda.ts";
import type { MachineState } from "./machine-state.ts";
import { durationOn, type TrackedJob } from "./tracked-job.ts";

/** How far the map may stray from the start that delayed SWPT would choose, as a factor. */
const LEEWAY = 1.4;

/** The earliest that the map may start a job. */
export function cautiousStart(job: TrackedJob, machine: number): number {
  return durationOn(job, machine) / LEEWAY;
}

/** Whether a turn is about to start a job for good, though a more urgent one is waiting. */
export function startsOutOfOrder(machineState: MachineState, agenda: Agenda): boolean {
  const first = machineState.waiting.peek();
  if (!first) return false;
  agenda.tidy();
  const starting = machineState.running.map((busy, machine) => {
    const turn = busy ? undefined : agenda.turnOn(machine);
    return turn && agenda.nextOf(turn, machine);
  });
  return (
    !starting.includes(first) &&
    starting.some((job, machine) => job && durationOn(first, machine) < Infinity)
  );
}

/**
 * The safety net of the most urgent job: it stops waiting for the map once a machine has idled on
 * it beyond the leeway. Returns when that is.
 */
export function idlingLimit({ waiting, running }: MachineState): number {
  const first = waiting.peek();
  if (!first) return Infinity;
  const ready = (machine: number): number => Math.max(first.release, durationOn(first, machine));
  return running.reduce(
    (net, busy, machine) => (busy ? net : Math.min(net, LEEWAY * ready(machine))),
    Infinity,
  );
}

/**
 * The safety net of the most urgent job: whether it could be done before the map even hears of it,
 * but lesser ones have the machines.
 */
export function neglectsUrgent(
  { waiting, running, order, now }: MachineState,
  nextDate: number,
): boolean {
  const first = waiting.peek();
  if (!first || first.admitted || now + first.timeLeft >= nextDate) return false;
  return running.some((other) => other && order(first, other) < 0);
}
