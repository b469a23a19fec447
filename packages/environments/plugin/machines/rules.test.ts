import { exact, ONE } from "@rhostar/core";
import { expect, test } from "vitest";
import { SearchState } from "../environment/search-state.ts";
import { standardRules } from "./rules.ts";

/** The rules for some jobs as (release, size, weight), and a state that holds them. Dates are 0 and 1. */
function setUp(machines, preemptive, jobs) {
  const each = (value) => Array(machines).fill(value);
  const types = jobs.map(([, size, weight]) => ({
    durations: each(exact(size)),
    weight: exact(weight),
  }));
  const state = new SearchState(machines, Float64Array.of(0, 1, Infinity), jobs.length);
  jobs.forEach(([release, size, weight], kind) =>
    state.push({ kind, release, weight, durations: each(size) }),
  );
  return { state, rules: standardRules({ machines, speeds: each(ONE), types, preemptive }) };
}

const LONG_THEN_URGENT = [
  [0, 4, 1],
  [1, 1, 10],
];

test.each([
  ["one machine waits for the urgent job", 1, false, 26],
  ["with preemption it need not", 1, true, 25],
  ["two machines take a job each", 2, false, 24],
])("in the optimum, %s", (_, machines, preemptive, cost) => {
  const { state, rules } = setUp(machines, preemptive, LONG_THEN_URGENT);
  expect(rules.optimum(state, 0, 0)).toBe(cost);
});

test("on two alike machines, a job is started once or not at all", () => {
  const { state, rules } = setUp(2, false, [[0, 4, 3]]);
  const costs = [];
  rules.moves(state, 0, (cost) => (costs.push(cost), false));
  expect(costs.sort((a, b) => a - b)).toEqual([0, 12]);
});
