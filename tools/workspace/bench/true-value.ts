import {
  bestCertified,
  type PublishedBound,
  publishedBounds,
  publishedFor,
} from "@rhostar/methods/atlas";
import { type Certificate, holdsUnweighted } from "@rhostar/checker";
import { speedsOf } from "@rhostar/codegen";
import {
  type AnyClass,
  exact,
  ExactModel,
  findEnvironment,
  type Fraction,
  min,
  ONE,
  type Problem,
  readAnyProblem,
  type Statement,
  statementFrom,
} from "@rhostar/core";
import { solveFinite, spell } from "@rhostar/kernel";
import { minimax, PlainGame } from "@rhostar/paper/reference";
import { search } from "@rhostar/methods";
import type { Plugin } from "@rhostar/plugin";
import { Effect } from "effect";
import { PLUGINS } from "./tiny-plugins.ts";

/** No true upper bound is below `least`, and no strategy forces more than `most`. */
export interface TrueValue {
  readonly least: Fraction;
  readonly most?: Fraction;
  /** On all instances: the same, for a strategy that needs no weights. */
  readonly mostUnweighted?: Fraction;
  /** Of a finite class without randomization: the game in which to replay a map. */
  readonly game?: PlainGame;
}

const known = new Map<string, TrueValue>();

/** The true value of a certificate's problem, if that makes sense. Each class is solved once. */
export async function trueValueFor(certificate: Certificate): Promise<TrueValue | undefined> {
  const statement = statementFrom(certificate.problem);
  const found = Effect.gen(function* () {
    const plugin = yield* findEnvironment(statement, PLUGINS);
    const problem = yield* readAnyProblem(statement, plugin);
    const key = spell(problem.jobClass);
    if (!known.has(key)) known.set(key, yield* solve(statement, plugin, problem));
    return known.get(key);
  });
  const value = await Effect.runPromise(Effect.orElseSucceed(found, () => undefined));
  const isUnweighted = value?.mostUnweighted && holdsUnweighted(certificate);
  return isUnweighted ? { ...value, most: value.mostUnweighted } : value;
}

/**
 * Where a problem's best ratio lies, found without the checker: by plain minimax on a finite class,
 * from the literature on all instances, and otherwise by the kernel alone.
 */
const solve = Effect.fnUntraced(function* (
  statement: Statement,
  plugin: Plugin,
  { fields, jobClass }: Problem<AnyClass>,
) {
  if (jobClass.kind === "unrestricted") {
    // For related machines we found no lower bound in print.
    const lower = publishedFor(jobClass).lower ?? bestCertified(jobClass);
    const speeds = speedsOf(jobClass) ?? null;
    const uppers = publishedBounds({ ...jobClass, speeds }).filter(({ side }) => side === "upper");
    return {
      least: lower ? exact(lower.ratio) : ONE,
      most: leastOf(uppers.filter(({ setting }) => setting.weighted)),
      mostUnweighted: leastOf(uppers),
    } satisfies TrueValue;
  }
  if (jobClass.kind === "finite" && !jobClass.delta) {
    const { model } = (yield* plugin.read(statement)).machines;
    const value = minimax(jobClass, model);
    const game = new PlainGame(jobClass, model && new ExactModel(model));
    return { least: value, most: value, game } satisfies TrueValue;
  }
  if (!jobClass.delta) {
    // A strategy stays within one window, and so has a value even where no map fits the window.
    const game = solveFinite({ fields, jobClass });
    const { lower, upper } = yield* Effect.provide(game, plugin.layer(statement, jobClass));
    return { least: lower, most: upper } satisfies TrueValue;
  }
  const { lower, upper } = yield* search(statement, { plugins: PLUGINS, valueOnly: true });
  return { least: lower, most: upper } satisfies TrueValue;
});

/** The least of some upper bounds. One that its source has rounded may be half a place higher. */
function leastOf(bounds: readonly PublishedBound[]): Fraction | undefined {
  const ratios = bounds.map(({ ratio, places }) =>
    exact(ratio).add(places ? exact(`5e-${places + 1}`) : 0),
  );
  return ratios.length > 0 ? ratios.reduce(min) : undefined;
}
