import type { Job } from "../interface.ts";
import { checkedNumber, checkId, refuse } from "../validation.ts";
import type { ShopMachines } from "./table.ts";
import { isUnrelated } from "./traits.ts";

/** A job that has been accepted, and its progress. */
export interface TrackedJob {
  readonly id: string;
  readonly release: number;
  readonly weight: number;
  /** How long it takes on each machine; `Infinity` where it cannot run. */
  readonly durations: readonly number[];
  /** The least of those. */
  readonly shortest: number;
  /** Where it runs or last ran; at first, where it is fastest. */
  machine: number;
  /** How much longer it needs there. */
  timeLeft: number;
  /** When it ends if it runs on from its last start. */
  finish: number;
  status: "waiting" | "running" | "finished";
  /** Its place among all jobs, from 1, in the order in which they came. */
  serial: number;
  /** Whether a map has been told of it. */
  admitted: boolean;
}

/** How long the whole of a job takes on a machine. */
export function durationOn({ durations }: TrackedJob, machine: number): number {
  return durations[machine] ?? Infinity;
}

/** How long what is left of a job takes on a machine. */
export function timeLeftOn(job: TrackedJob, machine: number): number {
  const { timeLeft } = job;
  const from = durationOn(job, job.machine);
  const to = durationOn(job, machine);
  if (from === to) return timeLeft;
  return timeLeft === from || to === Infinity ? to : (timeLeft * to) / from;
}

function durationsOf({ id, size }: Job, machines: ShopMachines): number[] {
  if (isUnrelated(machines)) {
    const { count } = machines;
    if (typeof size !== "object" || size === null) {
      return Array<number>(count).fill(checkedNumber(id, "size", size));
    }
    if (size.length !== count) refuse(id, `size lists ${size.length} machines; there are ${count}`);
    return Array.from(size, (time) => (time === null ? Infinity : checkedNumber(id, "size", time)));
  }
  if (typeof size === "object" && size !== null) {
    refuse(id, "size is a list, but on these machines it must be one number");
  }
  const work = checkedNumber(id, "size", size);
  const { speeds } = machines;
  // A loop, as `map` would begin each list as one of integers, and then convert it.
  const durations = Array<number>(speeds.length);
  for (let machine = 0; machine < speeds.length; machine++) {
    durations[machine] = work / (speeds[machine] ?? 1);
  }
  return durations;
}

/** Checks a job against the machines. */
export function track(job: Job, machines: ShopMachines): TrackedJob {
  const { id, release, weight = 1 } = job;
  checkId(id);
  const durations = durationsOf(job, machines);
  const shortest = durations.reduce((least, time) => Math.min(least, time), Infinity);
  if (shortest === Infinity) refuse(id, "no machine can run it");
  return {
    id,
    release: checkedNumber(id, "release", release),
    weight: checkedNumber(id, "weight", weight),
    durations,
    shortest,
    machine: durations.indexOf(shortest),
    timeLeft: shortest,
    finish: 0,
    status: "waiting",
    serial: 0,
    admitted: false,
  };
}
