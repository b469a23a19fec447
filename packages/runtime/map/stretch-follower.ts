import type { Choose } from "../chance.ts";
import type { Context } from "./context.ts";
import { FiniteFollower } from "./finite-follower.ts";
import { nearestExponent, power } from "../steps.ts";
import type { StretchCalendar } from "./table.ts";
import type { TrackedJob } from "./tracked-job.ts";

/** Follows a randomized map for one stretch of a geometric clock, which begins with its first job. */
export class StretchFollower extends FiniteFollower {
  private readonly calendar: StretchCalendar;

  constructor(context: Context, calendar: StretchCalendar) {
    super(context);
    this.calendar = calendar;
  }

  override accept(job: TrackedJob): boolean {
    const { place } = this.automaton;
    const { machineState, timeUnit } = this.context;
    const { base } = this.calendar;
    if (job.release === 0) return false;
    if (place.date === 0 && machineState.jobs.size === 0) {
      place.scale = power(base, nearestExponent(job.release / timeUnit, base));
    }
    return super.accept(job);
  }

  protected override scale(): number {
    return this.automaton.timeOf();
  }
}

// @if stretched
/** How a stream is cut into stretches. */
export interface Cuts {
  /** The first date after the current stretch. */
  readonly end: number;
  readonly offset?: number;
}

/**
 * The stretch of a job at a date past the current one. The first stretch is a whole window from the
 * first job, which is what the proof covers. The later ones lie at a random offset, as in Lemma 5.1,
 * so that no stream can aim its jobs at their ends.
 */
export function nextStretch(date: number, window: number, cuts: Cuts | null, choose: Choose): Cuts {
  if (!cuts) return { end: date + window };
  const { offset = choose(Array<number>(window).fill(1 / window)) } = cuts;
  return { end: offset + window * (Math.floor((date - offset) / window) + 1), offset };
}
