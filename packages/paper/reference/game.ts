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
import { distinct, idleUntil, moves, opening, spell, type State, unfinished } from "./moves.ts";
import { afterOperations } from "./operations.ts";
import { bestFinish } from "./optimum.ts";

/** A finite class as a game, with no pruning and no symmetry. */
export class PlainGame {
  private readonly finishes = new Map<string, Fraction>();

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
    if (this.model) return afterOperations(this.model, this.at(state, date), dates[date + 1]);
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
    const { jobClass } = this;
    const untouched = state.jobs.map((job) => ({ ...job, left: ONE }));
    const optimum = this.stillToPay({ ...opening(jobClass), jobs: untouched }, 0);
    const rest = this.stillToPay(state, date);
    const cost =
      jobClass.objective?.combine === "max" ? max(state.cost, rest) : state.cost.add(rest);
    if (optimum.gt(ZERO)) return cost.div(optimum);
    return cost.equals(ZERO) ? ONE : UNBOUNDED;
  }

  /** The least cost of the unfinished jobs. Those that are done have no say in it, so many states share it. */
  private stillToPay(state: State, date: number): Fraction {
    const { jobClass, finishes, model } = this;
    const jobs = unfinished(state).map((job) => state.jobs[job]);
    const from = this.at({ ...state, jobs, cost: ZERO }, date);
    const kinds = jobs.map(({ release, weight, durations, fields = {} }) =>
      [release, weight, ...durations, ...Object.values(fields)].map((value) => value?.toFraction()),
    );
    const key = `${date}: ${kinds.join(" ")}: ${spell(from)}`;
    const least =
      finishes.get(key) ??
      (model ? this.byOperations(model, from) : bestFinish(jobClass, from, date * jobClass.splits));
    finishes.set(key, least);
    return least;
  }

  private byOperations(model: ExactModel, state: State): Fraction {
    return afterOperations(model, state, null)
      .filter((end) => unfinished(end).length === 0)
      .map(({ cost }) => cost)
      .reduce(min);
  }

  private at(state: State, date: number): State {
    return idleUntil(state, this.jobClass.dates[date]);
  }
}
