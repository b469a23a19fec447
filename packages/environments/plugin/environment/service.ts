import type { ExactPosition, Fraction, Memory, Slot } from "@rhostar/core";
import { Context } from "effect";
import type { Plan, SearchState } from "./search-state.ts";

/** Receives a move's cost while the search state shows its result. Returns true to see no more moves. */
export type Visit = (cost: number) => boolean;

/** What carrying out a plan comes to. */
export interface Execution extends ExactPosition {
  readonly timetable: readonly Slot[];
}

/**
 * The rules of one machine environment, for one class of instances.
 *
 * The search calls `moves` and `optimum` millions of times, so they are plain functions. Both
 * leave the search state as they found it, and both may be called from inside a {@link Visit}.
 *
 * Under a plugin's own rules, times and weights are in the user's units; in an endless class, times
 * are multiples of the current date. The kernel assumes of such rules that no job ends before its
 * release plus its shortest duration, and that the optimum of an instance is at least the sum of
 * the optima of its parts.
 */
export interface Rules {
  /** For each machine, the first one that is interchangeable with it. */
  readonly alike: readonly number[];
  /** Under a model: what each machine remembers at first, and the numbers for that in a search state. */
  readonly memory?: { readonly values: readonly Memory[]; readonly numbers: readonly number[] };
  /** Whether no behaviour in continuous time does better than the best of `moves`. */
  readonly movesDominate: boolean;
  /** Whether no offline schedule does better than `optimum`. */
  readonly optimumIsExact: boolean;

  /**
   * Visits every way to use the slice from `tick` to the next one, with the move's entries on
   * the search state's plan. The cost is that of the jobs whose completion it fixes. Of moves that
   * lead to one position, only the cheapest need be visited. Returns true if `visit` did.
   */
  moves(state: SearchState, tick: number, visit: Visit): boolean;

  /**
   * The least cost of the search state's unfinished jobs from `tick` on, with its plan kept on the
   * search state. It may stop at the first schedule that costs no more than `enough`.
   */
  optimum(state: SearchState, tick: number, enough: number): number;

  /** Carries out a plan in exact arithmetic, up to `until` or, if that is `null`, to its end. */
  execute(
    position: ExactPosition,
    plan: Plan,
    timeOf: (tick: number) => Fraction,
    until: Fraction | null,
  ): Execution;
}

/** The service through which the kernel sees a machine environment. */
export class Environment extends Context.Service<Environment, Rules>()("rhostar/Environment") {}
