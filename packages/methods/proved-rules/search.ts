import { type InvalidCertificate, kindOf, type ProvedRule } from "@rhostar/checker";
import {
  exact,
  type Family,
  fault,
  Fraction,
  type InputError,
  ONE,
  quote,
  readUnrestricted,
  type Statement,
  suggest,
  type UnrestrictedProblem,
} from "@rhostar/core";
import { beginStage, Progress } from "@rhostar/kernel";
import type { Plugin } from "@rhostar/plugin/environment";
import { Effect } from "effect";
import { bestCertified } from "../atlas/certified.ts";
import { mapOf, printCertificate } from "../files.ts";
import { methodOf, PROVED_RULES } from "../methods.ts";
import { offeredBy } from "../offers.ts";
import { type BoundsSoFar, publishBounds } from "../scheme/bounds-so-far.ts";
import { reread } from "../scheme/certify.ts";
import { confirm } from "../scheme/confirm.ts";
import type { SchemeOptions } from "../scheme/options.ts";
import { verify } from "../verify.ts";
import type { ClaimedRule } from "./rule-search.ts";

/** Until there is a first rule, no bisection looks at higher ratios than this. */
const HIGHEST = new Fraction(4);

/**
 * Finds a rule with a ratio on every instance, among the kinds that the environment offers,
 * and sets the atlas's lower bound beside it.
 */
export const searchUnrestricted = Effect.fnUntraced(function* (
  statement: Statement,
  plugin: Plugin,
  options: SchemeOptions,
): Effect.fn.Return<BoundsSoFar, InputError | InvalidCertificate> {
  const problem = yield* readUnrestricted(statement, plugin);
  const { jobClass, epsilon } = problem;
  const kinds = yield* kindsToTry(statement, plugin, problem);
  let bounds = yield* withLowerBound(problem, plugin, options);
  const target = epsilon && bounds.lower?.mul(epsilon.add(ONE));

  const adopt = Effect.fnUntraced(function* (found: ClaimedRule | undefined) {
    if (!found || bounds.upper?.lte(found.ratio)) return;
    const { kind } = found.rule;
    const claimed = mapOf(problem, found.rule, found.ratio);
    const against = kindOf({ kind }).against?.(claimed);
    const ruleInWords = methodOf({ kind }).describe(claimed);
    const gapClosed = epsilon && !!target?.gte(found.ratio);
    bounds = { ...bounds, upper: found.ratio, rule: kind, ruleInWords, against, gapClosed };
    if (!options.valueOnly) {
      const map = yield* certifyRule(problem, found, plugin);
      bounds = { ...bounds, checked: true, proofs: { ...bounds.proofs, map } };
    }
    yield* publishBounds(bounds);
  });

  const best = (): Fraction => bounds.upper ?? HIGHEST;
  for (const kind of kinds) {
    yield* methodOf({ kind }).find({ jobClass, floor: bounds.lower ?? ONE, target, best, adopt });
  }
  if (bounds.upper) return bounds;
  if (problem.rule !== undefined) {
    const reason = `the ${problem.rule} rule has no proof for these machines. Drop rule, and search chooses one that has.`;
    return yield* fault(statement, "rule", reason);
  }
  const reason = `${plugin.name} offers no guarantee that suits these machines. Drop unrestricted and give a class, such as epsilon 1/2.`;
  return yield* fault(statement, "unrestricted", reason);
});

/** The kind of rule that a problem asks for, or else those that suit its machines. */
const kindsToTry = Effect.fnUntraced(function* (
  statement: Statement,
  plugin: Plugin,
  { rule, jobClass }: UnrestrictedProblem,
): Effect.fn.Return<ProvedRule["kind"][], InputError> {
  const offered = yield* offeredBy(statement, plugin, "guarantees", PROVED_RULES);
  if (rule === undefined) {
    const lateness = (kind: ProvedRule["kind"]): number => (methodOf({ kind }).losesTies ? 1 : 0);
    return offered
      .filter((kind) => methodOf({ kind }).suits?.(jobClass) ?? true)
      .sort((a, b) => lateness(a) - lateness(b));
  }
  const asked = offered.filter((kind) => kind === rule);
  const reason = `rule ${quote(rule)} is not offered on ${plugin.name} machines. ${suggest(rule, offered)}`;
  return asked.length > 0 ? asked : yield* fault(statement, "rule", reason);
});

/** The text of a rule's map. It is checked in the same way as `verify` will check it. */
const certifyRule = Effect.fnUntraced(function* (
  problem: UnrestrictedProblem,
  { rule, ratio }: ClaimedRule,
  family: Family,
): Effect.fn.Return<string, InvalidCertificate> {
  const { begin, update } = yield* Progress;
  begin("Checking the rule");
  const text = printCertificate(mapOf(problem, rule, ratio));
  yield* verify(yield* reread(text, "map"), [family], (positions) =>
    update({ positions, noun: "potential" }),
  );
  return text;
});

/** The best lower bound that the atlas has for these machines, if it has one. */
const withLowerBound = Effect.fnUntraced(function* (
  { fields, jobClass }: UnrestrictedProblem,
  { offers }: Plugin,
  { valueOnly, plugins }: SchemeOptions,
): Effect.fn.Return<BoundsSoFar, InvalidCertificate> {
  // Its adversary may release any job.
  const known = offers?.anyJob ? bestCertified(jobClass) : undefined;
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
