import { Result } from "effect";
import type { Fraction } from "./exact.ts";
import type { MachineRow } from "./family.ts";
import type { Durations } from "./job-class.ts";

/** How many of a plugin's jobs are looked through. A few sizes can stand for very many. */
const MOST_JOBS = 10_000;

const spell = (durations: Durations): string => durations.map((time) => time?.toFraction()).join();

/**
 * Whether these machines are seen to make a job of these durations, when they are given the same
 * numbers as sizes. A yes is certain. After a no, other sizes may still make the job.
 */
export function makesJob(machines: MachineRow, durations: Durations): boolean {
  const sizes = new Map<string, Fraction>();
  for (const time of durations) if (time) sizes.set(time.toFraction(), time);
  const wanted = spell(durations);
  const found = Result.try(() => {
    let seen = 0;
    for (const job of machines.jobs([...sizes.values()].sort((a, b) => a.compare(b)))) {
      if (spell(job) === wanted) return true;
      if (++seen === MOST_JOBS) break;
    }
    return false;
  });
  // A plugin may refuse a size.
  return Result.getOrElse(found, () => false);
}
