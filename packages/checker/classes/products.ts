import type { Fraction } from "@rhostar/core";

/** A product of fractions that is not worked out, as reducing it would cost more than it saves. */
export type Product = readonly Fraction[];

/** Whether one sum of products is at least another. */
export function isAtLeast(left: readonly Product[], right: readonly Product[]): boolean {
  const [[a, b], [c, d]] = [sumOf(left), sumOf(right)];
  return a * d >= c * b;
}

function sumOf(products: readonly Product[]): [numerator: bigint, denominator: bigint] {
  let [numerator, denominator] = [0n, 1n];
  for (const factors of products) {
    let [above, below] = [1n, 1n];
    for (const { s, n, d } of factors) {
      above *= s * n;
      below *= d;
    }
    numerator = numerator * below + above * denominator;
    denominator *= below;
  }
  return [numerator, denominator];
}
