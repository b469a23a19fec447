import { PRICE_UNIT, type QuadraticProgram } from "@rhostar/checker";
import { approximate, Fraction } from "@rhostar/core";
import { descendTo, type Evaluation } from "./r-algorithm.ts";
import { dot, times, transposedTimes } from "./vectors.ts";

/**
 * Looks for prices, in parts of PRICE_UNIT, at which a program's dual bound is below 0.
 *
 * @param margin How far below. It must make up for the rounding of the prices.
 * @param guess Prices that did for a similar program.
 */
export function findPrices(
  program: QuadraticProgram,
  margin: number,
  guess: readonly number[] = program.inequalities.map(() => 0),
): number[] | undefined {
  const dual = dualOf(program);
  // Prices may not be negative, so the descent sees the dual mirrored at 0.
  const mirrored = (point: Float64Array): Evaluation => {
    const { value, gradient } = dual(point.map(Math.abs));
    return { value, gradient: gradient.map((slope, at) => (point[at] < 0 ? -slope : slope)) };
  };
  const found = descendTo(
    -margin,
    mirrored,
    guess.map((price) => price / PRICE_UNIT),
  );
  const prices = found?.map((price) => Math.round(Math.abs(price) * PRICE_UNIT));
  return prices && dual(prices.map((price) => price / PRICE_UNIT)).value < -margin / 2
    ? [...prices]
    : undefined;
}

/** The dual bound in doubles. Its gradient is the slack of each inequality at the blocks' best points. */
function dualOf({
  constant,
  blocks,
  inequalities,
}: QuadraticProgram): (prices: Float64Array) => Evaluation {
  const unknowns = blocks.flatMap((block) => block.unknowns);
  const slopes = Float64Array.from(unknowns, ({ slope }) => approximate(slope));
  const curvatures = Float64Array.from(unknowns, ({ curvature }) => approximate(curvature));
  const constants = Float64Array.from(inequalities, (row) => approximate(row.constant));
  const rows = inequalities.map(({ terms }) => {
    const row = new Float64Array(unknowns.length);
    for (const [coefficient, unknown] of terms) {
      row[unknowns.indexOf(unknown)] += approximate(new Fraction(coefficient));
    }
    return row;
  });
  const parts = blocks.map((block) => ({
    copies: block.copies,
    first: unknowns.indexOf(block.unknowns[0]),
    segments: block.segments.map(([from, to]) => ({
      from: Float64Array.from(from, approximate),
      step: Float64Array.from(to, (end, at) => approximate(end.sub(from[at]))),
    })),
  }));
  const base = approximate(constant);

  return (prices) => {
    const added = transposedTimes(rows, prices);
    const totals = new Float64Array(unknowns.length);
    let value = base + dot(constants, prices);
    for (const { copies, first, segments } of parts) {
      let best = -Infinity;
      for (const { from, step } of segments) {
        let [start, rise, bend] = [0, 0, 0];
        for (let at = 0; at < from.length; at++) {
          const slope = slopes[first + at] + added[first + at];
          const curvature = curvatures[first + at];
          start += (slope + (curvature * from[at]) / 2) * from[at];
          rise += (slope + curvature * from[at]) * step[at];
          bend += curvature * step[at] * step[at];
        }
        const share =
          bend < 0 ? Math.max(0, Math.min(1, -rise / bend)) : Number(rise + bend / 2 > 0);
        const worth = start + (rise + (bend * share) / 2) * share;
        if (worth <= best) continue;
        best = worth;
        for (let at = 0; at < from.length; at++) {
          totals[first + at] = copies * (from[at] + share * step[at]);
        }
      }
      value += copies * best;
    }
    return { value, gradient: times(rows, totals).map((slack, at) => slack + constants[at]) };
  };
}
