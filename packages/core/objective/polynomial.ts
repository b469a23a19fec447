import { type Fraction, ONE, ZERO } from "../exact.ts";

/** Its coefficients, from the constant one up. The last is not 0, so the polynomial 0 has none. */
export type Polynomial = readonly Fraction[];

export function polynomial(...coefficients: Fraction[]): Polynomial {
  return coefficients.slice(0, coefficients.findLastIndex(({ n }) => n > 0n) + 1);
}

export function plus(a: Polynomial, b: Polynomial): Polynomial {
  if (a.length < b.length) return plus(b, a);
  return polynomial(...a.map((own, power) => (power < b.length ? own.add(b[power]) : own)));
}

export function minus(a: Polynomial, b: Polynomial): Polynomial {
  const negated = b.map((own) => own.neg());
  return plus(a, negated);
}

export function times(a: Polynomial, b: Polynomial): Polynomial {
  if (b.length === 1) return b[0] === ONE ? a : a.map((own) => own.mul(b[0]));
  const product = Array<Fraction>(a.length + b.length).fill(ZERO);
  for (const [i, first] of a.entries()) {
    for (const [j, second] of b.entries()) product[i + j] = product[i + j].add(first.mul(second));
  }
  return polynomial(...product);
}

export function derivative(a: Polynomial): Polynomial {
  return a.slice(1).map((own, power) => own.mul(power + 1));
}

export function valueAt(a: Polynomial, x: Fraction): Fraction {
  return a.reduceRight((value, own) => value.mul(x).add(own), ZERO);
}

/** Long division, by a polynomial other than 0. */
export function divide(a: Polynomial, b: Polynomial): { quotient: Polynomial; rest: Polynomial } {
  if (a.length < b.length) return { quotient: [], rest: a };
  const term = [...Array(a.length - b.length).fill(ZERO), a[a.length - 1].div(b[b.length - 1])];
  const { quotient, rest } = divide(minus(a, times(term, b)), b);
  return { quotient: plus(term, quotient), rest };
}

/**
 * Euclid's algorithm, with each remainder negated: Sturm's sequence. The last is the greatest common
 * divisor. Each is scaled by a positive factor, which keeps its numbers short.
 */
export function remainders(a: Polynomial, b: Polynomial): Polynomial[] {
  if (b.length === 0) return [a];
  const scaled = times(b, [b[b.length - 1].abs().inverse()]);
  return [a, ...remainders(scaled, minus([], divide(a, scaled).rest))];
}

/** Both, less the factors that they share. One at least is not 0. */
export function cancelled(a: Polynomial, b: Polynomial): Polynomial[] {
  const chain = remainders(a, b);
  return [a, b].map((own) => divide(own, chain[chain.length - 1]).quotient);
}
