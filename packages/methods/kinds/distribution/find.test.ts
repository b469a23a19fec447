import { measure } from "@rhostar/checker";
import { approximate, exact, statementFrom } from "@rhostar/core";
import { identical } from "@rhostar/env-identical";
import { related } from "@rhostar/env-related";
import { unrelated } from "@rhostar/env-unrelated";
import { Effect, Result } from "effect";
import seedrandom from "seedrandom";
import { describe, expect, test } from "vitest";
import { flawOf, mutate, verdict } from "../../scheme/forgery.test-helper.ts";
import { search } from "../../scheme/search.ts";

const plugins = [identical, related, unrelated];
const solve = (problem, options) =>
  Effect.runPromise(
    search(statementFrom({ randomized: true, ...problem }), { plugins, ...options }),
  );

// These values, to six places, come from a separate program.
// prettier-ignore
const KNOWN = [
  [1.125, { machines: 1, sizes: [1, 4], weights: [1], maxJobs: 3, horizon: 4 }],
  [1.481501, { machines: 1, sizes: [1, 10], weights: [1, 100], maxJobs: 2, horizon: 10 }],
  [1.305185, { machines: 1, sizes: [1, 2, 5], weights: [1, 4], maxJobs: 3, horizon: 5 }],
  [1.359336, { machines: 1, sizes: [1, 7], weights: [1, 12], maxJobs: 3, releases: [0, 1, 2, 4, 8] }],
  [1.217815, { machines: 2, sizes: [1, 6], weights: [1, 20], maxJobs: 3, horizon: 5 }],
  [1.21585, { environment: "related", speeds: [1, 2], sizes: [1, 6], weights: [1, 20], maxJobs: 3, horizon: 4 }],
  [1.192405, { environment: "related", speeds: [2, 3], sizes: [2, 12], weights: [1, 9], maxJobs: 3, horizon: 4 }],
  [1.336305, { environment: "unrelated", machines: 2, sizes: [1, 5], weights: [1, 10], maxJobs: 3, horizon: 3 }],
];

test.each(KNOWN)("%d is the randomized value of %j", async (value, problem) => {
  for (const valueOnly of [false, true]) {
    const { lower, upper, checked } = await solve(problem, { valueOnly });
    expect([checked, lower.lte(upper)]).toEqual([!valueOnly, true]);
    for (const bound of [lower, upper]) {
      expect(Math.abs(approximate(bound) - value)).toBeLessThan(1e-6);
    }
  }
});

test("a fine grid on one machine comes close to e/(e−1), from below", async () => {
  const { lower } = await solve({
    types: [{ size: 40 }, { size: 0, weight: 1e6 }],
    maxJobs: 2,
    horizon: 40,
  });
  expect(approximate(lower)).toBeGreaterThan(1.56);
  expect(approximate(lower)).toBeLessThan(Math.E / (Math.E - 1));
});

const SMALL = { sizes: [1, 4], maxJobs: 3, horizon: 4 };

test.each([
  { machines: 2, preemptive: true, sizes: [1, 2], maxJobs: 5, horizon: 2 },
  {
    environment: "related",
    speeds: [1, 2],
    preemptive: true,
    sizes: [2, 5],
    weights: [1, 3],
    maxJobs: 3,
    horizon: 2,
  },
  {
    environment: "unrelated",
    preemptive: true,
    sizes: [2, 3],
    weights: [1, 3],
    maxJobs: 3,
    horizon: 2,
  },
  { epsilon: "1/4" },
  { epsilon: "1/2", preemptive: true },
  { epsilon: "1/2", environment: "unrelated", maxJobs: 2 },
  { sizes: [0, 3], weights: [1, 9], maxJobs: 2, horizon: 3 },
])("on %j the bounds meet, above 1 and below the deterministic value", async (problem) => {
  const { lower, upper, lowerBinds } = await solve(problem);
  const deterministic = await solve({ ...problem, randomized: false }, { valueOnly: true });
  expect(approximate(upper.sub(lower))).toBeLessThan(1e-6);
  expect([lower.gt(1), upper.lt(deterministic.lower)]).toEqual([true, true]);
  expect(lowerBinds).toBe(problem.preemptive ? "grid" : "all");
});

test("where nothing can be gained, the value is exactly 1", async () => {
  const { lower, upper } = await solve({ sizes: [0], maxJobs: 2, horizon: 1 });
  expect([lower.toFraction(), upper.toFraction()]).toEqual(["1", "1"]);
});

test("a coarse delta gives a map in its multiples, and an upper bound that pays for it", async () => {
  const { upper, proofs } = await solve({ ...SMALL, delta: "1/3" });
  expect(upper.gt(exact("9/8"))).toBe(true);
  expect(new Set(proofs.map.match(/(?<="probability":")[^"]*/g))).toEqual(new Set(["1/3", "2/3"]));
});

test("at a memory limit the bounds so far are still proved, and a hopeless class is refused", async () => {
  const { stopped, checked, lower, upper } = await solve(KNOWN[4][1], { megabytes: 2.2 });
  expect([stopped, checked, lower.lte(exact(1.217816)), upper.gt(exact(1.22))]).toEqual([
    true,
    true,
    true,
    true,
  ]);
  await expect(solve({ ...SMALL, maxJobs: 20, horizon: 99 })).rejects.toThrow(
    /does not fit into 1500 MB/,
  );
});

describe("a forged randomized certificate", async () => {
  const { proofs } = await solve(SMALL);
  const [map, adversary] = [JSON.parse(proofs.map), JSON.parse(proofs.adversary)];
  const lottery = (c) =>
    c.states.flatMap(({ rows }) => rows).find(({ probability }) => probability);
  const unrandomize = (c) => (
    delete c.problem.randomized,
    delete c.problem.delta,
    (c.class.delta = null)
  );

  test.each([
    ["a map with a better ratio", map, (c) => (c.ratio = "1.1249"), /better than/],
    [
      "odds that do not sum to 1",
      map,
      (c) => (lottery(c).probability = "1/1000"),
      /probabilities sum to .*not to 1/,
    ],
    ["odds finer than delta", map, (c) => (lottery(c).probability = "1/3"), /no multiple of delta/],
    ["a lottery passed off as deterministic", map, unrandomize, /no multiple of 1/],
    ["a distribution with a better ratio", adversary, (c) => (c.ratio = "1.1251"), /better than/],
    ["a missing instance", adversary, (c) => c.instances.pop(), /sum to .*not to 1/],
    ["no instances", adversary, (c) => (c.instances = []), /sum to 0/],
    [
      "a date outside the class",
      adversary,
      (c) => (c.instances[0].jobs[0][0] = 5),
      /after the last date/,
    ],
    [
      "too many jobs",
      adversary,
      (c) => c.instances[0].jobs.push(...Array(3).fill([0, 0, 0])),
      /more jobs come/,
    ],
    ["an offline job left out", adversary, (c) => c.instances[0].offline.pop(), /never finished/],
    [
      "one instance for certain",
      adversary,
      (c) => (c.instances = [{ ...c.instances[0], probability: 1 }]),
      /better than the 1 /,
    ],
  ])("is refused: %s", (_, certificate, forge, flaw) => {
    expect(flawOf(certificate, forge)).toMatch(flaw);
  });

  test("never proves a bound beyond the true 9/8", () => {
    const random = seedrandom("randomized");
    const ratios = (certificate, rounds) =>
      Array.from({ length: rounds }, () => verdict(certificate, (c) => mutate(c, random), measure))
        .filter(Result.isSuccess)
        .map(({ success }) => success.ratio);
    const [lowers, uppers] = [ratios(adversary, 500), ratios(map, 200)];
    expect(Math.min(lowers.length, uppers.length)).toBeGreaterThan(0);
    expect([
      lowers.every((ratio) => ratio.lte("9/8")),
      uppers.every((ratio) => ratio.gte("9/8")),
    ]).toEqual([true, true]);
  });
});
