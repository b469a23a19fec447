import { approximate, exact, Fraction } from "@rhostar/core";

/** The first convergent of a double's continued fraction that is within a share of 10⁻¹³ of it. */
export function simplest(value: number): Fraction {
  const target = exact(value);
  let [before, current] = [
    { n: 0n, d: 1n },
    { n: 1n, d: 0n },
  ];
  for (const term of target.toContinued()) {
    [before, current] = [
      current,
      { n: term * current.n + before.n, d: term * current.d + before.d },
    ];
    if (Math.abs(approximate(new Fraction(current)) - value) <= 1e-13 * value) break;
  }
  return new Fraction(current);
}
