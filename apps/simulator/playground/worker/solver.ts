// The solver of linear programs is larger than all the rest of the page, so it is left out.
import { InputError } from "@rhostar/core";
import { Effect } from "effect";

export const NO_SOLVER =
  "With preemption on several machines, the exact optimum needs a solver that is too large for this page. The command rhostar simulate has it.";

export function lacksSolver(error: unknown): boolean {
  return error instanceof InputError && error.source === "HiGHS";
}

/** An effect's result, or nothing if that needs the solver. */
export function unlessSolverNeeded<A, E>(
  effect: Effect.Effect<A, E>,
): Effect.Effect<A | undefined, E> {
  return Effect.catchDefect(effect, (defect) =>
    lacksSolver(defect) ? Effect.undefined : Effect.die(defect),
  );
}

/** What is known of hindsight without it. A ratio to this reads "unknown". */
export const UNKNOWN_HINDSIGHT = { optimum: null, lowerBound: 0 };
