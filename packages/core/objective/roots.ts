// Real roots of polynomials. They may be irrational, and are still compared exactly.
import { type Fraction, max, ONE, ZERO } from "../exact.ts";
import {
  cancelled,
  derivative,
  type Polynomial,
  remainders,
  times,
  valueAt,
} from "./polynomial.ts";

/** The only root of `of` from `low` to `high`. It is a simple root, and neither of those. */
export interface Root {
  readonly of: Polynomial;
  readonly low: Fraction;
  readonly high: Fraction;
}

/** A fraction as a root. */
export function rootAt(x: Fraction): Root {
  return { of: [x.neg(), ONE], low: x.sub(ONE), high: x.add(ONE) };
}

const signOf = (value: Fraction): number => value.compare(ZERO);

/**
 * The sum of the signs of `q` at the roots of `p` between two points that are no roots. By the
 * theorem of Sturm and Tarski, that is how many changes of sign a sequence loses on the way.
 */
function signsAtRoots(p: Polynomial, q: Polynomial): (low: Fraction, high: Fraction) => number {
  const chain = remainders(p, times(derivative(p), q));
  const changes = (x: Fraction): number =>
    chain
      .map((own) => signOf(valueAt(own, x)))
      .filter((sign) => sign !== 0)
      .filter((sign, index, signs) => index > 0 && sign !== signs[index - 1]).length;
  return (low, high) => changes(low) - changes(high);
}

/** All real roots. A constant has none. */
export function rootsOf(p: Polynomial): Root[] {
  if (p.length <= 1) return [];
  if (p.length === 2) return [rootAt(p[0].div(p[1]).neg())];
  const [simple] = cancelled(p, derivative(p));
  const count = signsAtRoots(simple, [ONE]);
  function between(low: Fraction, high: Fraction): Root[] {
    const roots = count(low, high);
    if (roots <= 1) return roots === 1 ? [{ of: simple, low, high }] : [];
    let middle = low.add(high).div(2);
    while (valueAt(simple, middle).equals(ZERO)) middle = middle.add(high).div(2);
    return [...between(low, middle), ...between(middle, high)];
  }
  // Cauchy's bound.
  const ratios = simple.map((own) => own.div(simple[simple.length - 1]).abs());
  const bound = ratios.reduce(max).ceil().add(ONE);
  return between(bound.neg(), bound);
}

/** A root as a fraction, if it is that of a linear polynomial. */
function fractionOf({ of }: Root): Fraction | undefined {
  return of.length === 2 ? of[0].div(of[1]).neg() : undefined;
}

export function signAt(q: Polynomial, x: Root): number {
  const fraction = fractionOf(x);
  return fraction ? signOf(valueAt(q, fraction)) : signsAtRoots(x.of, q)(x.low, x.high);
}

/** The sign that `q` has just after `x`: that of its first derivative that is not 0 there. */
export function signAfter(q: Polynomial, x: Root): number {
  return q.length === 0 ? 0 : signAt(q, x) || signAfter(derivative(q), x);
}

export function isBefore(x: Root, { of, low, high }: Root): boolean {
  if (signAt([low.neg(), ONE], x) <= 0) return true;
  return signAt([high.neg(), ONE], x) < 0 && signAt(of, x) === signOf(valueAt(of, low));
}

/** A root to so many decimal places, or exactly if it is that of a linear polynomial. */
export function rounded(x: Root, places: number): Fraction {
  let { low, high } = x;
  while (!fractionOf(x) && high.sub(low).round(places + 1).n > 0n) {
    const middle = low.add(high).div(2);
    if (signOf(valueAt(x.of, middle)) === signOf(valueAt(x.of, low))) low = middle;
    else high = middle;
  }
  return fractionOf(x) ?? low.round(places);
}
