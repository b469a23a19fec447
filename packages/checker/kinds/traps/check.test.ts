import { approximate } from "@rhostar/core";
import { Effect } from "effect";
import fc from "fast-check";
import { expect, test } from "vitest";
import { holdsUnweighted } from "../../certificate.ts";
import { measure } from "../../check.ts";
import { parseCertificate } from "../../decoding/parse.ts";
import { about, DILEMMA } from "../../forging.test-helper.ts";
import { STRATEGY } from "../adversary/forgeries.test-helper.ts";
import { ORIGINALS } from "./forgeries.test-helper.ts";

const parse = (file) => Effect.runSync(parseCertificate(JSON.stringify(file), "a test"));
const fileOf = (machines, traps) => ({
  ...ORIGINALS.TRAPS,
  ...about({ unrestricted: true, machines }),
  traps,
});
const ratioOf = (file) => approximate(Effect.runSync(measure(parse(file))).ratio);

/** A trap of equal jobs, whose starts have these guards. */
const trapOf = (size, guards) => ({
  jobs: [{ count: guards.length, size, weight: 1 }],
  guards: guards.map((guard, job) => ({ order: Array(job + 1).fill(0), ...guard })),
});

test("one job and one burst prove the 2 of Hoogeveen and Vestjens", () => {
  expect(ratioOf(fileOf(1, [trapOf(1, [{ before: 1, burst: 0 }])]))).toBe(2);
});

/** The mean completion time of many equal jobs, each of which takes the first free machine. */
function meanOfMany(free, work, count = 20_000) {
  let total = 0;
  for (let job = 0; job < count; job++) {
    const machine = free.indexOf(Math.min(...free));
    total += free[machine] += work / count;
  }
  return total / count;
}

test("a burst's quotient is that of many small jobs, scheduled one by one", () => {
  const times = fc.uniqueArray(fc.integer({ min: 200, max: 299 }), { minLength: 1, maxLength: 4 });
  const property = fc.property(times, fc.nat(2), fc.nat(2000), (unsorted, spare, work) => {
    // The jobs of size 100 start so late that their trap's quotient is above that of any burst.
    const starts = unsorted.toSorted((a, b) => a - b);
    const machines = starts.length + spare;
    const quotients = starts.map((time, job) => {
      const free = Array.from({ length: machines }, (_, own) =>
        own <= job ? starts[own] + 100 : time,
      );
      return meanOfMany(free, work) / meanOfMany(Array(machines).fill(time), work);
    });
    const trap = trapOf(
      100,
      starts.map((before) => ({ before, burst: work })),
    );
    expect(ratioOf(fileOf(machines, [trap]))).toBeCloseTo(Math.min(...quotients), 3);
  });
  fc.assert(property, { seed: 1, numRuns: 40 });
});

// Delayed SWPT has the ratio 2. Schwiegelshohn's algorithm has 1.546, to three places.
test.each([
  [1, 2, [{ before: 1000, burst: 0 }]],
  [
    2,
    1.5465,
    [
      { before: 239, burst: 1353 },
      { before: 853, burst: 830 },
    ],
  ],
])("on %i machines, no proof near the best gets above %d", (machines, truth, guards) => {
  const shifts = fc.array(fc.integer({ min: -20, max: 20 }), { minLength: 4, maxLength: 4 });
  const ratios = fc.sample(shifts, { seed: 1, numRuns: 200 }).map((shift) => {
    const moved = guards.map(({ before, burst }, job) => ({
      before: before + shift[job],
      burst: Math.max(0, burst + 10 * shift[2 + job]),
    }));
    return ratioOf(fileOf(machines, [trapOf(1000, moved)]));
  });
  expect(Math.max(...ratios)).toBeLessThanOrEqual(truth);
  expect(Math.max(...ratios)).toBeGreaterThan(truth - 0.003);
});

test("the algorithm may start unequal jobs in either order", () => {
  const jobs = [1, 3].map((size) => ({ count: 1, size, weight: 1 }));
  const guardsWith = (before) => [
    { order: [0], before: 1, burst: 0 },
    { order: [1], before, burst: 0 },
    { order: [0, 1], before: 3, burst: 0 },
    { order: [1, 0], before: 0, burst: 0 },
  ];
  // Offline the cost is 1 + 4. Short first it is 2 + 6, and long first 3 + 4 with no guard.
  const ratios = [0, 3].map((before) => ratioOf(fileOf(1, [{ jobs, guards: guardsWith(before) }])));
  expect(ratios).toEqual([7 / 5, 8 / 5]);
});

const withTypes = (types, more) => ({
  ...STRATEGY,
  ...about({ ...DILEMMA, types, ...more }),
});
const burstOnly = trapOf(1, [{ before: 1, burst: 0 }]);

test.each([
  ["a trap and a burst", true, fileOf(1, [burstOnly])],
  ["two traps", false, ORIGINALS.TRAPS],
  [
    "a trap with two weights",
    false,
    fileOf(1, [{ ...burstOnly, jobs: [1, 2].map((weight) => ({ count: 1, size: 1, weight })) }]),
  ],
  ["ten jobs of size 0 as one", true, STRATEGY],
  ["the same for flow time", false, withTypes(DILEMMA.types, { objective: "flow" })],
  ["two and a half of them", false, withTypes([{ size: 0, weight: "5/2" }, { size: 2 }])],
  ["a light job of size 0", false, withTypes([{ size: 0 }, { size: 2, weight: 2 }])],
  ["a heavy job that takes time", false, withTypes([{ size: 1, weight: 10 }, { size: 2 }])],
])("whether %s needs no weights is %s", (_, unweighted, file) => {
  expect(holdsUnweighted(parse(file))).toBe(unweighted);
});
