import { definePlugin, exact, standardRules, withSpeeds } from "../mod.ts";
import { expect, test } from "vitest";
import * as laws from "./laws.ts";
import { Sample } from "./sample.ts";
import { testLaws } from "./suite.ts";

const withRules = (change, speeds = [1, 2]) =>
  definePlugin({
    name: "custom",
    summary: "The standard rules, changed",
    parameters: {},
    machines: () => withSpeeds(speeds.map(exact)),
    rules: (jobClass) => ({ ...standardRules(jobClass), ...change(standardRules(jobClass)) }),
  });

testLaws(withRules(() => ({})));

const overSeeds = (check) => () => {
  for (let seed = 0; seed < 25; seed++) check(`${seed}`);
};

test.each([
  [
    "movesAreFeasible",
    ({ moves }) => ({
      moves: (state, tick, visit) => moves(state, tick, (cost) => visit(0.9 * cost)),
    }),
    /a move's cost/,
  ],
  [
    "noMoveIsMissing",
    ({ moves }) => ({
      moves: (state, tick, visit) => moves(state, tick, (cost) => cost > 0 && visit(cost)),
    }),
    /to deeply equal/,
  ],
  [
    "optimumEqualsBruteForce",
    ({ optimum }) => ({ optimum: (state, tick) => optimum(state, tick, Infinity) }),
    /the optimum/,
  ],
  ["symmetricStatesAreEqual", () => ({ alike: [0, 0] }), /to deeply equal/],
])("%s catches a plugin that breaks it", (law, change, message) => {
  expect(overSeeds((seed) => laws[law](new Sample(withRules(change), {}, seed)))).toThrow(message);
});

test("preemptive moves are beaten by a finer grid, so they may not claim to dominate", () => {
  const sample = (seed, splits) =>
    new Sample(
      withRules(() => ({})),
      { preemptive: true },
      seed,
      splits,
    );
  expect(overSeeds((seed) => laws.finerGridGainsNothing(sample(seed), sample(seed, 2)))).toThrow(
    /finer grid beats/,
  );
});
