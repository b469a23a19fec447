import { type InputError, ONE, type Problem, readProblem, type Statement } from "@rhostar/core";
import { type Forced, probe, Progress } from "@rhostar/kernel";
import type { Plugin } from "@rhostar/plugin/environment";
import { Effect } from "effect";
import { certifyStrategy } from "../scheme/certify.ts";
import { TimeBudget } from "../scheme/time-budget.ts";
import { type Candidate, copiesFor, fieldsOf, needsBursts } from "./candidate.ts";
import { explore } from "./explore.ts";
import type { Records } from "./records.ts";
import type { HuntPlan } from "./target.ts";
import { Variations } from "./variations.ts";
import { withClass } from "./with-class.ts";

/** The hunt that works for any problem: it varies menus and dates, and has the kernel probe each class. */
export const varyClasses = Effect.fnUntraced(function* (
  statement: Statement,
  plugin: Plugin,
  { target, start, fits }: HuntPlan,
  { seed, trials }: { readonly seed: string; readonly trials: number },
  records: Records,
): Effect.fn.Return<void, InputError> {
  const { update } = yield* Progress;
  const budget = new TimeBudget(0.1);
  let record = 1;
  let unproved: { trial: number; candidate: Candidate; forced: Forced } | undefined;

  const problemOf = (candidate: Candidate): Effect.Effect<Problem, InputError> =>
    readProblem(withClass(statement, fieldsOf(candidate, target)), plugin);
  const prove = Effect.gen(function* () {
    if (!unproved) return;
    const { trial, candidate, forced } = unproved;
    unproved = undefined;
    const problem = yield* problemOf(candidate);
    yield* records.submit(
      trial,
      problem,
      certifyStrategy(problem, { ...forced, lower: ONE }, plugin),
    );
  });

  yield* explore({
    variations: new Variations(target, seed),
    start,
    trials,
    probe: Effect.fnUntraced(function* (candidate, floor, budget) {
      if (!fits(candidate)) return { work: 0 };
      const { jobClass } = yield* problemOf(candidate);
      const copies = needsBursts(target) ? undefined : copiesFor(candidate, jobClass);
      const probing = probe(jobClass, { ...candidate, copies, floor, budget });
      return yield* Effect.provide(probing, plugin.layer(statement, jobClass));
    }),
    onTrial(trial, candidate, forced) {
      if (forced) [unproved, record] = [{ trial, candidate, forced }, forced.ratio];
      update({ positions: trial, noun: "trial", ratio: record });
      return budget.isDue ? budget.spendOn(prove) : Effect.void;
    },
  });
  yield* prove;
});
