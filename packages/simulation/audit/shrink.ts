import { Result } from "effect";

/**
 * Makes a bad instance smaller, by the first of its reductions that is as bad, until none is.
 *
 * @param attempt Runs the policy on a reduction.
 */
export function shrink<Tried, Instance, E>(
  worst: Tried,
  reductionsOf: (tried: Tried) => readonly Instance[],
  attempt: (instance: Instance) => Result.Result<Tried, E>,
  isAsBad: (smaller: Tried, worst: Tried) => boolean,
): Result.Result<Tried, E> {
  return Result.gen(function* () {
    for (let [reductions, index] = [reductionsOf(worst), 0]; index < reductions.length;) {
      const smaller = yield* attempt(reductions[index++]);
      if (isAsBad(smaller, worst)) [worst, reductions, index] = [smaller, reductionsOf(smaller), 0];
    }
    return worst;
  });
}
