import { Follower } from "./follower.ts";
import { closeOf, isDue, isNear } from "../rounding.ts";
import type { TrackedJob } from "./tracked-job.ts";

/** Follows a map to the letter. It has no way to take a job from outside its class. */
export class FiniteFollower extends Follower {
  accept(job: TrackedJob): boolean {
    const { automaton, context } = this;
    // While nothing was waiting, nobody asked at the dates that passed.
    while (!isDue(job.release, automaton.timeOf())) {
      if (!this.stepExactly(this.scale())) return false;
    }
    return isNear(job.release, automaton.timeOf()) && !!context.menu.match(job, this.scale());
  }

  act(arrived: boolean): number | null {
    const { automaton } = this;
    const { machineState } = this.context;
    const wake = (): number =>
      machineState.jobs.size > 0 ? closeOf(automaton.timeOf()) : Infinity;
    for (; arrived || wake() <= machineState.now; arrived = false) {
      if (!this.stepExactly(this.scale())) return null;
    }
    return Math.min(automaton.agenda.act(), wake());
  }

  /** What the durations of the menu are multiplied by at the next date. */
  protected scale(): number {
    return this.context.timeUnit;
  }
}
