import { exact, statementFrom } from "@rhostar/core";
import { identical } from "@rhostar/env-identical";
import { related } from "@rhostar/env-related";
import { unrelated } from "@rhostar/env-unrelated";
import { Effect } from "effect";
import { expect, test } from "vitest";
import { search } from "./search.ts";

// These values come from separate programs: an exact solver, and a prototype for the upper bounds.

const solve = (problem) =>
  Effect.runSync(search(statementFrom(problem), { plugins: [identical, related, unrelated] }));

// prettier-ignore
const FINITE = [
  ["5/4", { machines: 1, sizes: [1, 4], weights: [1], maxJobs: 3, horizon: 4 }],
  ["959/510", { machines: 1, sizes: [1, 10], weights: [1, 100], maxJobs: 2, horizon: 10 }],
  ["8/5", { machines: 1, sizes: [1, 2, 5], weights: [1, 4], maxJobs: 3, horizon: 5 }],
  ["11/7", { machines: 1, sizes: [1, 7], weights: [1, 12], maxJobs: 3, releases: [0, 1, 2, 4, 8] }],
  ["155/117", { machines: 2, sizes: [1, 6], weights: [1, 20], maxJobs: 3, horizon: 5 }],
  ["119/88", { machines: 2, sizes: [1, 6], weights: [1, 20], maxJobs: 4, horizon: 5 }],
  ["6/5", { machines: 3, sizes: [1, 5], weights: [1, 20], maxJobs: 4, horizon: 3 }],
  ["1", { machines: 1, preemptive: true, sizes: [1, 2, 3], weights: [1], maxJobs: 4, horizon: 4 }],
  ["27/25", { machines: 1, preemptive: true, sizes: [1, 2, 5], weights: [1, 2, 4], maxJobs: 3, horizon: 5 }],
  ["25/23", { machines: 1, preemptive: true, sizes: [1, 2], weights: [1, 2, 4], maxJobs: 4, horizon: 2 }],
  ["19/18", { machines: 2, preemptive: true, sizes: [1, 3], weights: [1, 2], maxJobs: 4, horizon: 3 }],
  ["21/19", { machines: 2, preemptive: true, sizes: [1, 2], weights: [1], maxJobs: 7, horizon: 2 }],
  ["12/11", { machines: 2, preemptive: true, sizes: [1, 2], weights: [1], maxJobs: 5, horizon: 2, splits: 1 }],
  ["15/14", { machines: 2, preemptive: true, sizes: [1, 2], weights: [1], maxJobs: 5, horizon: 2, splits: 2 }],
  ["35/33", { machines: 2, preemptive: true, sizes: [1, 2], weights: [1], maxJobs: 5, horizon: 2, splits: 3 }],
  ["72/53", { environment: "related", speeds: [1, 2], sizes: [1, 6], weights: [1, 20], maxJobs: 3, horizon: 4 }],
  ["77/60", { environment: "related", speeds: [2, 3], sizes: [2, 12], weights: [1, 9], maxJobs: 3, horizon: 4 }],
  ["8/5", { environment: "unrelated", machines: 2, sizes: [1, 5], weights: [1, 10], maxJobs: 3, horizon: 3 }],
];

test.each(FINITE)("%s is the proved value of %j", (value, problem) => {
  const { lower, upper, checked } = solve(problem);
  expect([lower.toFraction(), upper.toFraction(), checked]).toEqual([value, value, true]);
});

// prettier-ignore
const ENDLESS = [
  [1.2284, 1.2364, { machines: 1, epsilon: "1/2", window: 6, maxJobs: 2, quanta: 64, sizeExponents: [-4, -1, 1], weightStep: 16, weightLevels: 2 }],
  [1.2284, 1.238, { machines: 1, epsilon: "1/2", window: 6, maxJobs: 3, quanta: 64, sizeExponents: [-4, -1, 1], weightStep: 16, weightLevels: 2 }],
  [1.5846, 1.5846, { machines: 1, epsilon: "1/4", window: 12, maxJobs: 2, quanta: 256, sizeExponents: [-10, 0, 6], weightStep: 64, weightLevels: 2 }],
  [1.8156, 1.8158, { machines: 1, epsilon: "1/10", window: 36, maxJobs: 2, quanta: 256, sizeExponents: [-24, 24], weightStep: 1000, weightLevels: 2 }],
  [1.1726, 1.1786, { machines: 2, epsilon: "1/2", window: 6, maxJobs: 3, quanta: 64, sizeExponents: [-4, -1, 1], weightStep: 16, weightLevels: 2 }],
  [1, 1.0054, { machines: 1, preemptive: true, epsilon: "1/2", window: 6, maxJobs: 2, quanta: 64, sizeExponents: [-2, -1, 0, 1], weightStep: 2, weightLevels: 1 }],
  [1, 1.0613, { machines: 1, preemptive: true, epsilon: "1/2", window: 6, maxJobs: 3, quanta: 64, sizeExponents: [-2, -1, 0, 1], weightStep: 2, weightLevels: 1 }],
  [1, 1.0713, { machines: 1, preemptive: true, epsilon: "1/2", window: 6, maxJobs: 3, quanta: 64, sizeExponents: [-1, 0, 1], weightStep: 2, weightLevels: 2 }],
];

test.each(ENDLESS)("%d and %d are reached on %j", (knownLower, knownUpper, problem) => {
  const { lower, upper, checked } = solve(problem);
  expect(checked).toBe(true);
  expect(lower.gte(exact(knownLower))).toBe(true);
  expect(upper.gte(lower)).toBe(true);
  expect(Math.abs(upper.valueOf() - knownUpper)).toBeLessThan(0.0002);
});

test.each([
  ["155/117", { sizes: [1, 6], weights: [1, 20], maxJobs: 3, horizon: 5 }],
  ["15/14", { sizes: [1, 2], weights: [1], maxJobs: 5, horizon: 2, preemptive: true, splits: 2 }],
])(
  "equal speeds and equal columns give the identical machines' %s",
  (value, { sizes, weights, ...rest }) => {
    const types = sizes.flatMap((size) =>
      weights.map((weight) => ({ size: [size, size], weight })),
    );
    for (const machines of [
      { environment: "related", speeds: [3, 3], sizes: sizes.map((size) => 3 * size), weights },
      { environment: "unrelated", machines: 2, types },
    ]) {
      const { lower, upper } = solve({ ...rest, ...machines });
      expect([lower.toFraction(), upper.toFraction()]).toEqual([value, value]);
    }
  },
);

test("equal speeds give the identical machines' bounds on an endless class", () => {
  const bounds = (machines) => {
    const { lower, upper } = solve({ epsilon: "1/2", ...machines });
    return [lower.toFraction(), upper.toFraction()];
  };
  expect(bounds({ environment: "related", speeds: ["3/2", "3/2"] })).toEqual(
    bounds({ machines: 2 }),
  );
});
