import { approximate, Fraction } from "@rhostar/core";
import seedrandom from "seedrandom";
import { expect, test } from "vitest";
import { dualBound } from "./quadratic-program.ts";

test("the dual bound is the most that sampling finds for the priced objective", () => {
  const random = seedrandom("duality");
  const number = () => new Fraction(Math.floor(21 * random()) - 10, 5);
  const twice = (make) => [make(), make()];
  for (let trial = 0; trial < 200; trial++) {
    const blocks = [1, 3].map((copies) => ({
      copies,
      unknowns: twice(() => ({ slope: number(), curvature: number() })),
      segments: twice(() => twice(() => twice(number))),
    }));
    const unknowns = blocks.flatMap((block) => block.unknowns);
    const inequalities = twice(() => ({
      constant: number(),
      terms: unknowns.map((unknown) => [number(), unknown]),
    }));
    const [constant, prices] = [number(), twice(() => number().abs())];

    const priced = (valueOf) =>
      prices[0] * valueOf(inequalities[0]) + prices[1] * valueOf(inequalities[1]);
    const worth = (unknown, value) =>
      (unknown.slope + priced(({ terms }) => terms[unknowns.indexOf(unknown)][0])) * value +
      (unknown.curvature * value ** 2) / 2;
    const sampled = blocks.map(({ copies, unknowns: [first, second], segments }) => {
      const values = segments.flatMap(([from, to]) =>
        Array.from({ length: 201 }, (_, step) => {
          const [a, b] = from.map((start, at) => start + ((to[at] - start) * step) / 200);
          return worth(first, a) + worth(second, b);
        }),
      );
      return copies * Math.max(...values);
    });
    const most = constant + priced((row) => row.constant) + sampled[0] + sampled[1];
    const gap = approximate(dualBound({ constant, blocks, inequalities }, prices)) - most;
    expect([gap > -1e-9, gap < 1e-3]).toEqual([true, true]);
  }
});
