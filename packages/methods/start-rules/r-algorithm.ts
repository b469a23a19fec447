import { dot, normalized, times, transposedTimes } from "./vectors.ts";

/** A convex function at a point: its value, and a subgradient. */
export interface Evaluation {
  readonly value: number;
  readonly gradient: Float64Array;
}

/** How much the space is stretched along each difference of two subgradients. */
const DILATION = 3;

/** It gives up after this many evaluations per dimension that bring it less than a tenth nearer. */
const PATIENCE = 6;

/**
 * Looks for a point at which a convex function is at most `target`, by Shor's r-algorithm: steepest
 * descent in a space that is stretched across each kink that it meets.
 */
export function descendTo(
  target: number,
  evaluate: (point: Float64Array) => Evaluation,
  start: readonly number[],
): Float64Array | undefined {
  const point = Float64Array.from(start);
  const basis = start.map((_, row) => point.map((_, column) => Number(row === column)));
  let here = evaluate(point);
  let [step, gap, fruitless] = [0.1, Infinity, 0];

  while (!(here.value <= target)) {
    const before = here.gradient;
    const direction = times(basis, normalized(transposedTimes(basis, before)));
    let steps = 0;
    do {
      for (let at = 0; at < point.length; at++) point[at] -= step * direction[at];
      here = evaluate(point);
      if (here.value <= target) return point;
      if (here.value - target < 0.9 * gap) [gap, fruitless] = [here.value - target, 0];
      if (++fruitless > PATIENCE * point.length) return undefined;
      if (++steps % 3 === 0) step *= 1.2;
    } while (dot(direction, here.gradient) > 0);

    const { gradient } = here;
    const across = normalized(
      transposedTimes(
        basis,
        before.map((old, at) => gradient[at] - old),
      ),
    );
    for (const row of basis) {
      const share = (1 / DILATION - 1) * dot(row, across);
      for (let at = 0; at < row.length; at++) row[at] += share * across[at];
    }
  }
  return point;
}
