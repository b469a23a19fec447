import {
  type ExactJob,
  type ExactModel,
  type FiniteClass,
  type Fraction,
  max,
  min,
  ONE,
  UNBOUNDED,
  ZERO,
} from "@rhostar/core";
import { multisets } from "./combinatorics.ts";
import { distinct, moves, opening, type State, unfinished } from "./moves.ts";
import { afterOperations } from "./operations.ts";
import { bestFinish, bruteForceOptimum } from "./optimum.ts";

/** A finite class as a game, with no pruning and no symmetry. */
export class PlainGame {
  private readonly optima = new Map<string, Fraction>();

  /** @param model The plugin's model, if the class has one. */
  constructor(
    readonly jobClass: FiniteClass,
    private readonly model?: ExactModel,
  ) {}

  /** The states after each batch that the adversary may release. */
  releases(state: State, date: number): State[] {
    const { types, dates, maxJobs, objective } = this.jobClass;
    const menu = types.map((type): ExactJob => ({
      ...type,
      objective,
      release: dates[date],
      left: ONE,
    }));
    const batches = multisets(menu, maxJobs - state.jobs.length);
    return batches.map((batch) => ({ ...state, jobs: [...state.jobs, ...batch] }));
  }

  /** The states at the next date. */
  replies(state: State, date: number): State[] {
    const { splits, dates } = this.jobClass;
    if (this.model) {
      return distinct(afterOperations(this.model, this.at(state, date), dates[date + 1]));
    }
    let states = [state];
    for (let tick = date * splits; tick < (date + 1) * splits; tick++) {
      states = distinct(states.flatMap((from) => moves(this.jobClass, from, tick)));
    }
    return states;
  }

  isOver({ jobs }: State, date: number): boolean {
    return date === this.jobClass.dates.length - 1 || jobs.length === this.jobClass.maxJobs;
  }

  /** The ratio once the algorithm has finished optimally. */
  payoff(state: State, date: number): Fraction {
    const { jobClass, optima, model } = this;
    const key = state.jobs
      .map(({ release, weight, durations, fields = {} }) =>
        [release, weight, ...durations, ...Object.values(fields)].map((value) =>
          value?.toFraction(),
        ),
      )
      .join(" ");
    const optimum =
      optima.get(key) ??
      (model
        ? this.byOperations(
            model,
            { ...opening(jobClass), jobs: state.jobs.map((job) => ({ ...job, left: ONE })) },
            0,
          )
        : bruteForceOptimum(jobClass, state.jobs));
    optima.set(key, optimum);
    const cost = model
      ? this.byOperations(model, state, date)
      : bestFinish(jobClass, state, date * jobClass.splits);
    if (optimum.gt(ZERO)) return cost.div(optimum);
    return cost.equals(ZERO) ? ONE : UNBOUNDED;
  }

  private byOperations(model: ExactModel, state: State, date: number): Fraction {
    return afterOperations(model, this.at(state, date), null)
      .filter((end) => unfinished(end).length === 0)
      .map(({ cost }) => cost)
      .reduce(min);
  }

  private at(state: State, date: number): State {
    return { ...state, free: state.free.map((free) => max(free, this.jobClass.dates[date])) };
  }
}
