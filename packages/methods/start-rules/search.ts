import type { InvalidCertificate } from "@rhostar/checker";
import {
  exact,
  type Family,
  fault,
  Fraction,
  type InputError,
  ONE,
  readUnrestricted,
  type Statement,
  type UnrestrictedProblem,
} from "@rhostar/core";
import { beginStage, Progress } from "@rhostar/kernel";
import type { Plugin } from "@rhostar/plugin/environment";
import { Effect } from "effect";
import { bestCertified } from "../atlas/certified.ts";
import { printStartRule } from "../files.ts";
import { methodOf, START_RULES } from "../methods.ts";
import { offeredBy } from "../offers.ts";
import { type BoundsSoFar, publishBounds } from "../scheme/bounds-so-far.ts";
import { reread } from "../scheme/certify.ts";
import { confirm } from "../scheme/confirm.ts";
import type { SchemeOptions } from "../scheme/options.ts";
import { verify } from "../verify.ts";
import type { ClaimedRule } from "./rule-search.ts";

/** Until there is a first rule, no search looks at higher ratios than this. */
const HIGHEST = new Fraction(4);

/**
 * Finds a start rule with a ratio on every instance, among the kinds that the environment offers,
 * and sets the atlas's lower bound beside it.
 */
export const searchUnrestricted = Effect.fnUntraced(function* (
  statement: Statement,
  plugin: Plugin,
  options: SchemeOptions,
): Effect.fn.Return<BoundsSoFar, InputError | InvalidCertificate> {
  const problem = yield* readUnrestricted(statement, plugin);
  const { jobClass, epsilon } = problem;
  const kinds = yield* offeredBy(statement, plugin, "guarantees", START_RULES);
  let bounds = yield* withLowerBound(problem, options);
  const target = epsilon && bounds.lower?.mul(epsilon.add(ONE));

  const adopt = Effect.fnUntraced(function* (found: ClaimedRule | undefined) {
    if (!found || bounds.upper?.lte(found.ratio)) return;
    bounds = { ...bounds, upper: found.ratio, gapClosed: epsilon && !!target?.gte(found.ratio) };
    if (!options.valueOnly) {
      const map = yield* certifyStartRule(problem, found, plugin);
      bounds = { ...bounds, checked: true, proofs: { ...bounds.proofs, map } };
    }
    yield* publishBounds(bounds);
  });

  const best = (): Fraction => bounds.upper ?? HIGHEST;
  for (const kind of kinds) {
    yield* methodOf({ kind }).find({ jobClass, floor: bounds.lower ?? ONE, target, best, adopt });
  }
  if (bounds.upper) return bounds;
  const reason = `${plugin.name} offers no guarantee that holds on these machines. Drop unrestricted and give a class, such as epsilon 1/2.`;
  return yield* fault(statement, "unrestricted", reason);
});

/** The text of a rule's map. It is checked in the same way as `verify` will check it. */
const certifyStartRule = Effect.fnUntraced(function* (
  problem: UnrestrictedProblem,
  { rule, ratio }: ClaimedRule,
  family: Family,
): Effect.fn.Return<string, InvalidCertificate> {
  const { begin, update } = yield* Progress;
  begin("Checking the start rule");
  const text = printStartRule(problem, rule, ratio);
  yield* verify(yield* reread(text, "map"), [family], (positions) =>
    update({ positions, noun: "potential" }),
  );
  return text;
});

/** The best lower bound that the atlas has for these machines, if it has one. */
const withLowerBound = Effect.fnUntraced(function* (
  { fields, jobClass }: UnrestrictedProblem,
  { valueOnly, plugins }: SchemeOptions,
): Effect.fn.Return<BoundsSoFar, InvalidCertificate> {
  const known = bestCertified(jobClass);
  const bounds: BoundsSoFar = {
    problem: { fields, jobClass },
    lower: known && exact(known.ratio),
    lowerBinds: "all",
    optimum: "exact",
    checked: false,
  };
  if (!known || valueOnly) return bounds;
  yield* beginStage("Checking the atlas's adversary");
  const proved = { ...bounds, proofs: { adversary: yield* known.text } };
  return yield* Effect.as(confirm(proved, plugins), proved);
});
