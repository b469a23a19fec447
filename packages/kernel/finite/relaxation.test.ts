import { Environment } from "@rhostar/plugin/environment";
import seedrandom from "seedrandom";
import { expect, test } from "vitest";
import { setUp } from "../set-up.test-helper.ts";
import { FiniteGame } from "./game.ts";
import { FiniteSearch, SAFE } from "./search.ts";

/** It rules nothing out, but a game with a repertoire has no relaxation. */
const EVERYTHING = { allows: () => true, goesOn: () => true };

function solve(fields, repertoire) {
  const { problem, run } = setUp(fields);
  const game = new FiniteGame(problem.jobClass, run(Environment), repertoire);
  const search = new FiniteSearch(game, () => {});
  for (let found; (found = search.atDate(0, 0)) !== SAFE;) search.threshold = found;
  return search;
}

function expectSameValue(fields) {
  const [pruned, plain] = [solve(fields), solve(fields, EVERYTHING)];
  expect([pruned.relaxation.visits > 0, plain.relaxation]).toEqual([true, undefined]);
  expect(pruned.threshold / plain.threshold, JSON.stringify(fields)).toBeCloseTo(1, 10);
  return plain.threshold;
}

test.each([
  {},
  { machines: 2 },
  { machines: 3 },
  { environment: "related", speeds: [1, "3/2"] },
  { machines: 2, objective: "flow" },
  { objective: "power", exponent: 2 },
  { preemptive: true, splits: 2 },
  { preemptive: true, machines: 2 },
])("it leaves the value of seeded classes as it is: %j", (setting) => {
  const random = seedrandom(JSON.stringify(setting));
  const pick = (items) => items[Math.floor(random() * items.length)];
  const values = Array.from({ length: 12 }, () => {
    const types = [0, 1, 2].map(() => ({
      size: pick([0.5, 1, 2, 3, 6]),
      weight: pick([1, 2, 7, 100]),
    }));
    return expectSameValue({ ...setting, types, horizon: 3, maxJobs: setting.preemptive ? 4 : 5 });
  });
  expect(new Set(values).size).toBeGreaterThan(2);
});

test.each([
  { epsilon: "1/2", maxJobs: 3, weightLevels: 3 },
  { epsilon: "1/3", machines: 2, maxJobs: 4 },
  { epsilon: "1/2", environment: "unrelated" },
  { epsilon: "1/2", preemptive: true },
])("and that of one window, whose weights are tied to each other: %j", (fields) => {
  expect(expectSameValue(fields)).toBeGreaterThan(1);
});

test("it spares most positions of a class with far-flung weights", () => {
  const types = [{ size: 12 }, { size: 6, weight: 30 }, { size: 0, weight: 10_000 }];
  const fields = { machines: 2, types, horizon: 12, maxJobs: 5 };
  expect(solve(fields).visits).toBeLessThan(solve(fields, EVERYTHING).visits / 10);
});
