import type { FiniteClass } from "@rhostar/core";
import { FiniteGame } from "@rhostar/kernel";
import type { Rules } from "@rhostar/plugin/environment";
import { Result } from "effect";
import type { PolicyFailed, Trial } from "../replay/run.ts";
import { examine, TIE } from "./examine.ts";
import type { Case, Finding } from "./finding.ts";

/** Tries every instance, the smaller first, so that the one returned is as small as a worst can be. */
export function auditAll(
  trial: Trial,
  jobClass: FiniteClass,
  rules: Rules,
  mayGoOn: (instances: number) => boolean,
): Result.Result<Finding, PolicyFailed> {
  const game = new FiniteGame(jobClass, rules);
  const offers = game.offers.flat();

  /** Pauses while each way to add `count` jobs is in the search state. */
  function* withMore(count: number, first: number): Generator<void> {
    if (count === 0) return yield;
    for (let index = first; index < offers.length; index++) {
      game.push(offers[index]);
      yield* withMore(count - 1, index);
      game.pop();
    }
  }

  return Result.gen(function* () {
    let worst: Case | undefined;
    let [highest, instances, exhaustive, mostJobs] = [0, 0, true, 0];
    for (let count = 1; count <= jobClass.maxJobs && exhaustive; count++) {
      const boards = withMore(count, 0);
      while (!boards.next().done && (exhaustive = !worst || mayGoOn(instances))) {
        const { ratio, describe } = yield* examine(trial, game);
        if (ratio > highest * TIE) [highest, worst] = [ratio, describe()];
        [instances, mostJobs] = [instances + 1, count];
      }
    }
    if (!worst) throw new Error("Every class has an instance");
    return { ...worst, exhaustive, instances, mostJobs };
  });
}
