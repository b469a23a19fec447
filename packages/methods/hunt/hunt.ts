import {
  approximate,
  findEnvironment,
  type InputError,
  ONE,
  type Problem,
  recoverInputError,
  type Statement,
} from "@rhostar/core";
import { Progress, shareOut } from "@rhostar/kernel";
import type { Plugin } from "@rhostar/plugin/environment";
import { Effect } from "effect";
import { type BoundsSoFar, publishBounds } from "../scheme/bounds-so-far.ts";
import { refuseLawless } from "../scheme/solve.ts";
import { varyClasses } from "./classes.ts";
import { Records } from "./records.ts";
import { readTarget } from "./target.ts";
import { TRIALS } from "./trial.ts";
import type { Tuner } from "./tuner.ts";
import { withClass } from "./with-class.ts";

export interface HuntOptions {
  readonly plugins: readonly Plugin[];
  readonly seed: string;
  /** How many classes or changes to try. With one seed they always come in one order. */
  readonly trials: number;
  /** Give every job the weight 1. */
  readonly unweighted?: boolean;
}

/**
 * Raises the lower bound for a statement's machines. If the statement has a finite class, the hunt
 * starts from it. Each record is published once the checker has confirmed it.
 */
export const hunt = Effect.fnUntraced(function* (
  statement: Statement,
  options: HuntOptions,
): Effect.fn.Return<BoundsSoFar, InputError> {
  const plugin = yield* findEnvironment(statement, options.plugins);
  const plan = yield* readTarget(statement, plugin, options.unweighted ?? false);
  yield* refuseLawless(withClass(statement, plan.problem.fields), plugin);
  (yield* Progress).begin("Hunting");
  const records = new Records(plan.problem);
  yield* publishBounds(records.bounds);

  const { target, tuned } = plan;
  if (tuned) {
    const tuner = tuned.start({ statement, plugin, target, seed: options.seed });
    yield* tune(tuner, plan.problem, options, records);
  } else {
    yield* varyClasses(statement, plugin, plan, options, records);
  }
  return records.bounds;
}, recoverInputError);

const tune = Effect.fnUntraced(function* (
  tuner: Tuner,
  { fields }: Problem,
  { trials, plugins }: HuntOptions,
  records: Records,
): Effect.fn.Return<void, InputError> {
  const { update } = yield* Progress;
  for (let done = 0; done < trials;) {
    const round = tuner.propose().slice(0, trials - done);
    if (round.length === 0) return;
    const tasks = round.map((trial) => ({ kind: TRIALS.name, fields, trial }));
    const record = tuner.review(yield* shareOut(TRIALS, tasks, plugins));
    done += round.length;
    if (record) {
      const { problem, proving } = yield* record;
      yield* records.submit(done, problem, proving);
    }
    update({ positions: done, noun: "trial", ratio: approximate(records.bounds.lower ?? ONE) });
  }
});
