// Decides whether one job's cost ever falls. docs/proofs/classes.md has the argument.
import { type Fraction, ONE, ZERO } from "../exact.ts";
import { compileFormula } from "./formula.ts";
import {
  cancelled,
  derivative,
  minus,
  plus,
  type Polynomial,
  polynomial,
  times,
} from "./polynomial.ts";
import { isBefore, type Root, rootAt, rootsOf, signAfter, signAt } from "./roots.ts";

/** A quotient of two polynomials in the completion time. */
type Quotient = readonly [above: Polynomial, below: Polynomial];

/** Beyond this degree, exact roots take too long. */
const MOST_DEGREE = 40;

/** Ends a sweep that cannot decide. */
export class Undecided extends Error {}

function quotient(above: Polynomial, below: Polynomial): Quotient {
  if (Math.max(above.length, below.length) <= MOST_DEGREE + 1) return [above, below];
  throw new Undecided(`its degree in completion is above ${MOST_DEGREE}`);
}

const constant = (value: Fraction): Quotient => [polynomial(value), [ONE]];

const difference = ([a, b]: Quotient, [c, d]: Quotient): Quotient =>
  quotient(minus(times(a, d), times(c, b)), times(b, d));

/** The cost where each polynomial has the sign that `signOf` gives it; nothing if it divides by 0 there. */
type Branch = (signOf: (p: Polynomial) => number) => Quotient | undefined;

/** @param fixed The job's weight, release and duration. */
function branchesOf(cost: string, fixed: readonly Fraction[]): Branch {
  let signOf: (p: Polynomial) => number;
  let hasValue: boolean;
  const exceeds = (x: Quotient, y: Quotient): boolean => {
    const [above, below] = difference(x, y);
    return signOf(above) * signOf(below) > 0;
  };
  const formula = compileFormula<Quotient>(cost, {
    of: constant,
    operators: {
      "+": ([a, b], [c, d]) => quotient(plus(times(a, d), times(c, b)), times(b, d)),
      "-": difference,
      "*": ([a, b], [c, d]) => quotient(times(a, c), times(b, d)),
      "/": ([a, b], [c, d]) => {
        if (signOf(c) === 0) hasValue = false;
        return quotient(times(a, d), times(b, c));
      },
      ">": (x, y) => constant(exceeds(x, y) ? ONE : ZERO),
      min: (x, y) => (exceeds(x, y) ? y : x),
      max: (x, y) => (exceeds(x, y) ? x : y),
    },
  });
  const [weight, release, duration] = fixed.map(constant);
  return (signs) => {
    [signOf, hasValue] = [signs, true];
    const value = formula(weight, release, duration, [[ZERO, ONE], [ONE]]);
    return hasValue ? value : undefined;
  };
}

/** Whether the limit of `later − earlier` at `x` is finite, and at least 0. */
function stepsUp(earlier: Quotient, later: Quotient, x: Root): boolean {
  const step = difference(later, earlier);
  const terms = signAt(step[1], x) === 0 ? cancelled(...step) : step;
  const [above, below] = terms.map((p) => signAt(p, x));
  return below !== 0 && above * below >= 0;
}

/**
 * The first time from `earliest` on, at which or just after which a job's cost is below 0, falls, or
 * has no value. If there is none, that is proved for all real times.
 *
 * @param fixed The job's weight, release and duration.
 */
export function firstFall(
  cost: string,
  fixed: readonly Fraction[],
  earliest: Fraction,
): Root | undefined {
  const branch = branchesOf(cost, fixed);
  let before = constant(ZERO);
  for (let x = rootAt(earliest); ;) {
    // Until the next root of one of these, the cost is one quotient, and its slope has one sign.
    const watched: Polynomial[] = [];
    const watch = (p: Polynomial): number => {
      watched.push(p);
      return signAfter(p, x);
    };
    const [at, after] = [branch((p) => signAt(p, x)), branch(watch)];
    if (!at || !after || !stepsUp(before, at, x) || !stepsUp(at, after, x)) return x;
    const [a, b] = after;
    if (watch(minus(times(derivative(a), b), times(a, derivative(b)))) < 0) return x;

    const later = watched.flatMap(rootsOf).filter((root) => isBefore(x, root));
    if (later.length === 0) return undefined;
    x = later.reduce((first, root) => (isBefore(root, first) ? root : first));
    before = after;
  }
}
