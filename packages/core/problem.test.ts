import { Effect } from "effect";
import { expect, test } from "vitest";
import { ONE } from "./exact.ts";
import { defineFamily } from "./family.ts";
import { countField, statementFrom } from "./field.ts";
import { readProblem } from "./problem.ts";

const family = defineFamily({
  name: "plain",
  parameters: { machines: countField("How many", 1, 9) },
  defaults: { machines: 1 },
  machines: ({ machines }) => ({
    count: machines,
    speeds: Array(machines).fill(ONE),
    jobs: (sizes) => sizes.map((size) => Array(machines).fill(size)),
  }),
});
const read = (values) => Effect.runSync(readProblem(statementFrom(values, "p.json"), family));
const finite = { sizes: [1, 4], maxJobs: 3, horizon: 2 };

test("every spelling of a class gives the same one", () => {
  const types = [{ size: "8/2" }, { size: "1.0", weight: 1 }, { size: 4 }];
  expect(read({ types, maxJobs: "3", releases: [2, 0, 1, 1] }).jobClass).toEqual(
    read(finite).jobClass,
  );
});

test.each([finite, { epsilon: 0.25 }, { epsilon: "1/3", preemptive: true, machines: 2 }])(
  "the fields with their defaults give the same problem again: %j",
  (values) => {
    const problem = read(values);
    expect(read(JSON.parse(JSON.stringify(problem.fields)))).toEqual(problem);
  },
);

test.each([
  [{ ...finite, maxjob: 2 }, /"maxjob" is not a field.*Did you mean maxJobs\?/],
  [{ ...finite, constructor: 2 }, /"constructor" is not a field/],
  [{ ...finite, maxJobs: 2.5 }, /maxJobs is 2.5. It must be a whole number/],
  [{ ...finite, machines: 0 }, /machines is 0/],
  [{ ...finite, sizes: [] }, /sizes is \[\]/],
  [{ ...finite, sizes: [-1] }, /sizes is \[-1\]/],
  [{ ...finite, weights: [0] }, /numbers above 0/],
  [{ ...finite, releases: [0] }, /releases and horizon say the same thing/],
  [{ ...finite, epsilon: 1 }, /sizes belongs to a finite class/],
  [{ ...finite, window: 3 }, /window belongs to an endless class/],
  [{ ...finite, splits: 2 }, /splits needs preemption/],
  [{ ...finite, delta: "1/4" }, /delta needs a randomized algorithm/],
  [{ ...finite, randomized: true, delta: 0.3 }, /delta is 0.3. It must be 1\/k/],
  [{ sizes: [1], horizon: 1 }, /maxJobs is missing/],
  [{ sizes: [1], maxJobs: 1 }, /horizon is missing/],
  [{ types: [{ size: 1, wieght: 2 }], maxJobs: 1, horizon: 1 }, /types is .*It must be a list/],
  [{ types: [{ size: [1, 2] }], maxJobs: 1, horizon: 1 }, /types\[0\].size is a list/],
  [{ ...finite, sizes: ["1e400"] }, /sizes other than 0 must lie between/],
  [{ ...finite, weights: [1e-200] }, /weights must lie between/],
  [
    { sizes: [1], maxJobs: 2, releases: [1.7e12, 1.7e12 + 1] },
    /too close together.*Count time from the first/,
  ],
  [{ epsilon: 100, window: 400 }, /dates other than 0 must lie between/],
  [{}, /epsilon or sizes is missing/],
  [{ epsilon: 0 }, /epsilon is 0/],
  [{ epsilon: "1/8", quanta: 4 }, /Use at least 8/],
  [{ epsilon: 1, weightStep: 1, weightLevels: 2 }, /needs a weightStep above 1/],
])("%j is refused, with the file and the fix", (values, message) => {
  expect(() => read(values)).toThrow(message);
  expect(() => read(values)).toThrow(/^p\.json: /);
});
