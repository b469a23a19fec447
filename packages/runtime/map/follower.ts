import { Automaton } from "./automaton.ts";
import type { Context } from "./context.ts";
import type { TrackedJob } from "./tracked-job.ts";
import { isPreemptive } from "./traits.ts";

/** Runs the machines by a map, for as long as the map has a row. */
export abstract class Follower {
  /** Whether every job so far was exactly of the class. */
  exact = true;
  readonly automaton: Automaton;
  protected readonly context: Context;

  constructor(context: Context) {
    this.context = context;
    this.automaton = new Automaton(context);
  }

  /** Is shown a job just before it joins the machine state. Returns false if the map cannot take it. */
  abstract accept(job: TrackedJob): boolean;

  /**
   * Gives jobs their machines. Returns when to act next, or `null` if the map has no row.
   *
   * @param arrived Whether a job has come since the last call.
   */
  abstract act(arrived: boolean): number | null;

  /** The jobs that the map has not been told of, and that are still its to place. */
  protected newcomers(): TrackedJob[] {
    const { jobs, machines, order } = this.context.machineState;
    const unknown = [...jobs.values()].filter(({ admitted }) => !admitted);
    if (isPreemptive(machines)) return unknown.sort(order);
    return unknown.filter(({ status }) => status === "waiting").sort(order);
  }

  /** Takes the next date's step with the newcomers as they are. Returns false if it cannot. */
  protected stepExactly(scale: number): boolean {
    const jobs = this.newcomers();
    const batch = jobs.flatMap((job) => this.context.menu.match(job, scale) ?? []);
    return batch.length === jobs.length && this.automaton.step(batch);
  }
}
