import { exact, ONE } from "@rhostar/core";
import { bruteForceOptimum } from "@rhostar/paper/reference";
import { track } from "@rhostar/runtime";
import { Effect, Result } from "effect";
import fc from "fast-check";
import { expect, test } from "vitest";
import { costOf } from "./cost.ts";
import { lowerBound } from "./lower-bound.ts";
import { offlineOptimum, offlineSchedule } from "./offline.ts";

const small = fc.integer({ min: 0, max: 6 });
const named = (jobs) => jobs.map((job, index) => ({ ...job, id: `${index}` }));

test.each([
  [[1], false, 6],
  [[1], true, 4],
  [[1, 1, 1], false, 4],
  [[1, 2], false, 4],
  [null, false, 4],
])(
  "on speeds %j (preemption: %s) the optimum is brute force's, and the bound below it",
  (speeds, preemptive, maxLength) => {
    const machines = { count: speeds?.length ?? 2, speeds, preemptive };
    const dates = [0, 1, 2, 3, 4, 5, 6].map(exact);
    const grid = {
      kind: "finite",
      machines: machines.count,
      speeds: speeds?.map(exact),
      preemptive,
      dates,
      splits: 1,
    };
    const size = speeds ? small : fc.tuple(small, fc.option(small));
    const lists = fc
      .array(fc.record({ release: small, size, weight: small }), { maxLength, size: "max" })
      .map(named);
    const holds = fc.property(lists, (jobs) => {
      const trackedJobs = jobs.map((job) => track(job, machines));
      const instance = trackedJobs.map(({ release, weight, durations }) => ({
        release: exact(release),
        weight: exact(weight),
        durations: durations.map((duration) => (duration < Infinity ? exact(duration) : null)),
        left: ONE,
      }));
      const optimum = bruteForceOptimum(grid, instance).valueOf();
      expect(Effect.runSync(offlineOptimum(trackedJobs, machines))).toBe(optimum);
      expect(
        Result.getOrThrow(costOf(offlineSchedule(trackedJobs, machines), trackedJobs, machines)),
      ).toBe(optimum);
      expect(lowerBound(trackedJobs, machines)).toBeLessThanOrEqual(optimum + 1e-9);
    });
    fc.assert(holds, { seed: 5, numRuns: 100 });
  },
);

test("on longer lists, the pruned search on one machine agrees with the unpruned one", () => {
  const one = { count: 1, speeds: [1], preemptive: false };
  const oneOfTwo = { count: 2, speeds: null, preemptive: false };
  const job = fc.record({
    release: fc.nat(40),
    size: fc.nat(15),
    weight: fc.integer({ min: 1, max: 20 }),
  });
  const agrees = fc.property(fc.array(job, { minLength: 11, maxLength: 11 }).map(named), (jobs) => {
    const solve = (machines, size) =>
      Effect.runSync(
        offlineOptimum(
          jobs.map((job) => track({ ...job, size: size(job) }, machines)),
          machines,
        ),
      );
    expect(solve(one, ({ size }) => size)).toBe(solve(oneOfTwo, ({ size }) => [size, null]));
  });
  fc.assert(agrees, { seed: 6, numRuns: 40 });
});

test("on one machine with all jobs at time 0, the bound is Smith's optimum", () => {
  const machines = { count: 1, speeds: [1], preemptive: false };
  const jobs = [1, 2, 3].map((size) => track({ id: `${size}`, release: 0, size }, machines));
  expect(lowerBound(jobs, machines)).toBeCloseTo(1 + 3 + 6, 12);
});
