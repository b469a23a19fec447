import { approximate, statementFrom } from "@rhostar/core";
import { identical } from "@rhostar/env-identical";
import { search } from "@rhostar/methods";
import { Effect } from "effect";

/** A long job and a short, heavy one: the classic dilemma, searched and checked. */
export async function randomized(): Promise<object[]> {
  const rows = [];
  for (const [machines, horizon] of [
    [1, 100],
    [2, 20],
  ]) {
    const types = [{ size: horizon }, { size: 1, weight: 100_000 }];
    const statement = statementFrom({
      machines,
      types,
      horizon,
      maxJobs: machines + 1,
      randomized: true,
    });
    const started = performance.now();
    const { lower, upper } = await Effect.runPromise(search(statement, { plugins: [identical] }));
    const seconds = ((performance.now() - started) / 1000).toFixed(1);
    rows.push({ machines, horizon, lower: approximate(lower), upper: approximate(upper), seconds });
  }
  return rows;
}
