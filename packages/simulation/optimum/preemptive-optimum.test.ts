import { exact, ONE } from "@rhostar/core";
import { bruteForceOptimum } from "@rhostar/paper/reference";
import { track } from "@rhostar/runtime";
import { Effect } from "effect";
import fc from "fast-check";
import { expect, test } from "vitest";
import { lowerBound } from "./lower-bound.ts";
import { offlineOptimum } from "./offline.ts";
import { preemptiveOptimum } from "./preemptive-optimum.ts";

const on = (speeds, count = speeds.length) => ({ count, speeds, preemptive: true });
const trackAll = (machines, jobs) =>
  jobs.map(([release, size, weight], id) =>
    track({ id: `${id}`, release, size, weight }, machines),
  );
const solve = (machines, jobs) =>
  Effect.runPromise(preemptiveOptimum(trackAll(machines, jobs), machines.count));
const jobLists = (release, size) =>
  fc.array(fc.tuple(release, size, fc.integer({ min: 1, max: 5 })), { minLength: 2, maxLength: 4 });
const small = fc.integer({ min: 0, max: 5 });
const holds = (lists, check) => fc.assert(fc.asyncProperty(lists, check), { seed: 3, numRuns: 25 });

test("on related machines, unweighted and all at time 0, it is SRPT on the fastest (Gonzalez)", async () => {
  // The jobs end at 1, at 1 + 3/2, and at 5/2 + (6 - 3/2)/2.
  expect(
    await solve(on([1, 2]), [
      [0, 2],
      [0, 4],
      [0, 6],
    ]),
  ).toBeCloseTo(1 + 2.5 + 4.75, 8);
});

test("on unrelated machines a job moves at a moment that is on no grid", async () => {
  // The second job does a quarter of its work on its slow machine, and then takes the fast one.
  expect(
    await solve(on(null, 2), [
      [0, [1, null], 10],
      [0, [2, 4], 1],
    ]),
  ).toBeCloseTo(10 + 2.5, 8);
});

test("on one machine it is the optimum of the branch and bound", () =>
  holds(jobLists(small, small), async (jobs) => {
    const expected = Effect.runSync(offlineOptimum(trackAll(on([1]), jobs), on([1])));
    expect(await solve(on([1]), jobs)).toBeCloseTo(expected, 7);
  }));

test("on identical machines with all at time 0, preemption gains nothing (McNaughton)", () =>
  holds(jobLists(fc.constant(0), small), async (jobs) => {
    const whole = { ...on([1, 1]), preemptive: false };
    const expected = Effect.runSync(offlineOptimum(trackAll(whole, jobs), whole));
    expect(await solve(on([1, 1]), jobs)).toBeCloseTo(expected, 7);
  }));

test("on unrelated machines it lies between the lower bound and the optimum on a grid", () =>
  holds(jobLists(fc.integer({ min: 0, max: 1 }), fc.tuple(small, small)), async (jobs) => {
    const grid = {
      kind: "finite",
      machines: 2,
      speeds: null,
      preemptive: true,
      splits: 1,
      dates: [0, 1].map(exact),
    };
    const instance = jobs.map(([release, size, weight]) => ({
      release: exact(release),
      weight: exact(weight),
      durations: size.map(exact),
      left: ONE,
    }));
    const optimum = await solve(on(null, 2), jobs);
    expect(optimum).toBeLessThanOrEqual(bruteForceOptimum(grid, instance).valueOf() + 1e-7);
    expect(optimum).toBeGreaterThanOrEqual(
      lowerBound(trackAll(on(null, 2), jobs), on(null, 2)) - 1e-7,
    );
  }));

test("a long list gets no answer", async () => {
  expect(await solve(on([1, 1]), Array(200_000).fill([0, 1]))).toBeNull();
});

test("epoch times are shifted away, and numbers too far apart get no answer", async () => {
  expect(
    await solve(on([1, 1]), [
      [1.7e9, 1],
      [1.7e9, 2],
      [1.7e9, 3],
    ]),
  ).toBe(3 * 1.7e9 + 1 + 2 + 4);
  expect(
    await solve(on([1, 1]), [
      [0, 1e-9],
      [0, 1e12],
    ]),
  ).toBeNull();
});
