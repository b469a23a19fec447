import { approximate, Fraction, max, ONE } from "./exact.ts";
import { type JobType, LIMITS } from "./job-class.ts";
import type { MachineRow } from "./family.ts";

// The defaults follow the paper's simplifications: no job is longer than release/ε (Lemma 2.1),
// and one shorter than ε²·release is as good as a point. They aim at the smallest class in which
// an algorithm still faces the dilemma that the published lower bounds are built on.

/** The real x with (1+ε)^x = value. */
function exponentOf(value: number, epsilon: Fraction): number {
  return Math.log(value) / Math.log1p(approximate(epsilon));
}

/**
 * Without preemption the dilemma is whether to start a long job when a tiny, heavy one may follow,
 * and it takes one job more than there are machines. With preemption a tiny job costs nothing. The
 * dilemma is then between jobs of like urgency, and on identical machines, where a choice only
 * arises once a job has to wait, it takes one more job to punish it.
 */
export function defaultMenu(
  epsilon: Fraction,
  { count: machines, speeds }: MachineRow,
  preemptive: boolean,
): { sizeExponents: number[]; weightStep: Fraction; maxJobs: number } {
  const inverse = approximate(epsilon.inverse());
  // Sizes are chosen by how long they take on the fastest machine.
  const pace = Math.round(exponentOf(approximate(speeds?.reduce(max) ?? ONE), epsilon));
  const clamp = (exponent: number): number =>
    Math.min(Math.max(exponent, 1), LIMITS.sizeExponent - Math.abs(pace));
  const identical = machines === 1 || speeds?.every((speed) => speed.equals(speeds[0]));
  const maxJobs = Math.min(machines + (preemptive && identical ? 2 : 1), LIMITS.jobs);
  if (preemptive) {
    const reach = clamp(Math.round(exponentOf(2, epsilon)));
    const weightStep = new Fraction(machines === 1 ? 3 : 2);
    return { sizeExponents: [pace - reach, pace + reach], weightStep, maxJobs };
  }
  const long = clamp(Math.floor(exponentOf(inverse, epsilon)));
  const short = clamp(Math.ceil(exponentOf(inverse ** 2, epsilon)));
  const weightStep = new Fraction(Math.max(16, Math.ceil(inverse ** 3)));
  return { sizeExponents: [pace - short, pace + long], weightStep, maxJobs };
}

/**
 * Time for a full window of the longest jobs to run, after one more that was running. With
 * preemption they must also finish in it; twice that time keeps the safety net from costing much.
 */
export function defaultWindow(
  epsilon: Fraction,
  types: readonly JobType[],
  jobsPerMachine: number,
  preemptive: boolean,
): number {
  const shortestOf = ({ durations }: JobType): number =>
    Math.min(...durations.map((duration) => (duration ? approximate(duration) : Infinity)));
  const span = 1 + (jobsPerMachine + 1) * Math.max(...types.map(shortestOf));
  const dates = Math.ceil(exponentOf(preemptive ? 2 * span : span, epsilon));
  return Math.min(Math.max(dates, 3), LIMITS.dates);
}

/** With fewer quanta, a machine's free time would round up as fast as time passes. */
export function leastQuanta(epsilon: Fraction): number {
  return approximate(ONE.div(epsilon).ceil());
}

export function defaultQuanta(epsilon: Fraction): number {
  return Math.max(64, 16 * leastQuanta(epsilon));
}
