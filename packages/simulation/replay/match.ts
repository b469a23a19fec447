import type { AdversaryCertificate } from "@rhostar/checker";
import type { Distribution } from "@rhostar/checker/kinds/distribution/schema.ts";
import type { InputError } from "@rhostar/core";
import { type AdaptiveAdversary, type Duel, methodOf, type Opponent } from "@rhostar/methods";
import type { Job } from "@rhostar/runtime";
import { Effect } from "effect";
import { costUnder } from "../optimum/objectives.ts";
import { ratioOf } from "../optimum/schedule.ts";
import { loadedModelOf } from "./model.ts";
import { replay, type Replay, workloadOf } from "./replay.ts";
import { type PolicyFailed, run, type Trial } from "./run.ts";

/** How a policy fared against an adversary, and the jobs that it got. */
export interface Match extends Replay, Partial<Pick<Duel, "moves" | "onGrid">> {
  readonly jobs: readonly Job[];
}

/** Plays a checked adversary against a policy. */
export const playAgainst = Effect.fnUntraced(function* (
  adversary: AdversaryCertificate,
  trial: Trial,
): Effect.fn.Return<Match, InputError | PolicyFailed> {
  if (adversary.kind === "distribution") return yield* playAllDraws(adversary, trial);
  const { jobs, moves, onGrid } = yield* duel(adversary, trial);
  const workload = yield* workloadOf(jobs, trial.machines, "the adversary", trial.objective);
  return { ...(yield* replay(trial, workload)), onGrid, jobs, moves };
});

/** Plays a checked strategy against a policy, and returns the play without judging it. */
export function duel(
  adversary: AdaptiveAdversary,
  trial: Trial,
): Effect.Effect<Duel, PolicyFailed> {
  const { machines } = trial;
  const opponent: Opponent<PolicyFailed> = {
    machines,
    model: loadedModelOf(machines),
    run: (jobs) => run(trial, jobs),
  };
  return Effect.suspend(() => methodOf(adversary).duel(adversary, opponent));
}

/** The means over all instances of a distribution. The jobs and the schedule are the likeliest's. */
const playAllDraws = Effect.fnUntraced(function* (distribution: Distribution, trial: Trial) {
  const draws = methodOf(distribution).draws(distribution, trial.machines);
  const mean = (values: readonly number[]): number =>
    values.reduce((sum, value, draw) => sum + draws[draw].probability * value, 0);
  const runs = yield* Effect.forEach(draws, ({ jobs }) =>
    replay(trial, { jobs, optimum: null, lowerBound: 0 }),
  );
  const cost = mean(runs.map((own) => own.cost));
  const optimum = mean(
    draws.map(({ jobs, offline }) => costUnder(trial.objective, jobs, offline, trial.machines)),
  );
  return {
    ...runs[0],
    cost,
    flowTime: mean(runs.map((own) => own.flowTime)),
    optimum,
    lowerBound: optimum,
    ratio: ratioOf(cost, optimum),
    flowRatio: undefined,
    expected: undefined,
    jobs: draws[0].jobs,
  };
});
