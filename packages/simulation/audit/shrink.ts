import { Effect } from "effect";
import type { Attempt } from "./search.ts";
import { Spectator } from "./spectator.ts";

/**
 * Makes a bad instance smaller, by the first of its reductions that is as bad, until none is.
 *
 * @param attempt Runs the policy on a reduction, unless that takes too long.
 */
export function shrink<Tried extends Attempt, Instance, E>(
  worst: Tried,
  reductionsOf: (tried: Tried) => readonly Instance[],
  attempt: (instance: Instance) => Effect.Effect<Tried | undefined, E>,
  isAsBad: (smaller: Tried, worst: Tried) => boolean,
): Effect.Effect<Tried, E> {
  return Effect.gen(function* () {
    const spectator = yield* Spectator;
    for (let [reductions, index] = [reductionsOf(worst), 0]; index < reductions.length;) {
      const smaller = yield* attempt(reductions[index++]);
      if (smaller && isAsBad(smaller, worst)) {
        [worst, reductions, index] = [smaller, reductionsOf(smaller), 0];
        spectator("shrink", worst);
      }
    }
    return worst;
  });
}
