import type { Job } from "@rhostar/runtime";
import { Effect } from "effect";
import type { RunnablePolicy } from "./policy.ts";
import { type PolicyFailed, run, type Trial } from "./run.ts";

/** The mean cost of a randomized policy. */
export interface Expectation {
  readonly cost: number;
  /** Whether every outcome was run, with its probability. */
  readonly exact: boolean;
  /** At 95% confidence; a single point if it is exact. */
  readonly interval: readonly [number, number];
  readonly samples: number;
}

/** How many jobs may be scheduled, over all runs, for one expectation. */
const BUDGET = 200_000;

export const expectation = Effect.fnUntraced(function* (
  trial: Trial,
  jobs: readonly Job[],
): Effect.fn.Return<Expectation, PolicyFailed> {
  const { steered } = trial.policy;
  const exact = steered && (yield* overAllOutcomes(trial, steered, jobs));
  return exact ?? (yield* sampled(trial, jobs));
});

/** Runs a map once for each way in which its lotteries can fall, unless those are too many. */
const overAllOutcomes = Effect.fnUntraced(function* (
  trial: Trial,
  steered: NonNullable<RunnablePolicy["steered"]>,
  jobs: readonly Job[],
): Effect.fn.Return<Expectation | undefined, PolicyFailed> {
  const pending: number[][] = [[]];
  let [cost, samples] = [0, 0];
  for (let script = pending.pop(); script; script = pending.pop()) {
    if (++samples * jobs.length > BUDGET) return undefined;
    const [given, made]: number[][] = [script, []];
    let probability = 1;
    const choose = (odds: readonly number[]): number => {
      const choice = given.at(made.length) ?? 0;
      if (made.length >= given.length) {
        for (let other = 1; other < odds.length; other++) pending.push([...made, other]);
      }
      made.push(choice);
      probability *= odds[choice];
      return choice;
    };
    const outcome = yield* run(
      {
        ...trial,
        policy: { ...trial.policy, createDispatcher: () => steered(choose, trial.machines) },
      },
      jobs,
    );
    cost += probability * outcome.cost;
  }
  return { cost, exact: true, interval: [cost, cost], samples };
});

/** Averages runs whose first random numbers are spread evenly. The interval does not count on that. */
function sampled(trial: Trial, jobs: readonly Job[]): Effect.Effect<Expectation, PolicyFailed> {
  const samples = Math.max(10, Math.min(200, Math.floor(BUDGET / jobs.length)));
  const runs = Array.from({ length: samples }, (_, stratum) =>
    Effect.map(run(trial, jobs, [stratum, samples]), ({ cost }) => cost),
  );
  return Effect.map(Effect.all(runs), (costs) => {
    const cost = costs.reduce((sum, value) => sum + value) / samples;
    const variance = costs.reduce((sum, value) => sum + (value - cost) ** 2, 0) / (samples - 1);
    // Student's t for the fewest samples there can be.
    const radius = 2.27 * Math.sqrt(variance / samples);
    return { cost, exact: false, interval: [cost - radius, cost + radius], samples };
  });
}
