import { exact } from "@rhostar/core";
import { Effect, Result } from "effect";
import { describe, expect, test } from "vitest";
import { costOf } from "../optimum/cost.ts";
import { trackAll } from "../optimum/schedule.ts";
import { run } from "../replay/run.ts";
import { auditResultOf } from "./audit-result.ts";
import { auditOn } from "./audit.ts";
import { measure } from "./measure.ts";
import { setUp } from "./trial.test-helper.ts";

async function audited(problem, policy, { against, limit, ...limits } = {}) {
  const { trial, scope } = setUp(problem, policy, against);
  const outcome = await Effect.runPromise(auditOn(trial, scope, limits));
  return { ...auditResultOf(trial, outcome, scope, limit && exact(limit)), trial };
}

const sizesOf = ({ jobs }) => jobs.map(({ size }) => size);

describe("simultaneous jobs", () => {
  const CLASS = { machines: 2, sizes: [1, 9], weights: [1, 9], maxJobs: 4, horizon: 3 };

  test("a whole class is tried in every order, and the worst instance keeps its own", async () => {
    const result = await audited(CLASS, "fifo");
    expect([
      result.ratio,
      result.exhaustive,
      result.instances,
      result.orders,
      sizesOf(result),
    ]).toEqual(["99/19", true, 4844, 10_416, [9, 9, 1, 1]]);
    const { jobs, offline, trial } = result;
    const tracked = Effect.runSync(trackAll(jobs, trial.machines, "jobs"));
    expect(Result.getOrThrow(costOf(offline, tracked, trial.machines))).toBe(38);
  });

  test("a part of a class is tried in other orders than the menu's", async () => {
    const result = await audited({ ...CLASS, horizon: 0, maxJobs: 12 }, "fifo", { instances: 600 });
    expect([result.exhaustive, sizesOf(result)[0], result.ratioValue > 5]).toEqual([
      false,
      9,
      true,
    ]);
  });
});

describe("a comparison", () => {
  const CLASS = { sizes: [1, 4], maxJobs: 3, horizon: 4 };

  test("sets one policy's cost against the other's, and holds that to the limit", async () => {
    const result = await audited(CLASS, "delayed-swpt", { against: "wspt", limit: "3/2" });
    const costUnder = (policy) =>
      Effect.runSync(run({ ...result.trial, policy }, result.jobs)).cost;
    expect(result).toMatchObject({
      against: "wspt",
      ratio: "2",
      passed: false,
      optimum: undefined,
      cost: costUnder(result.trial.policy),
      offlineCost: costUnder(result.trial.against),
    });
  });

  test.each([[CLASS], [{ machines: 2 }]])(
    "of a policy with itself gives 1, on %j",
    async (problem) => {
      const result = await audited(problem, "fifo", { against: "fifo", limit: 1, instances: 300 });
      expect([result.ratio, result.passed]).toEqual(["1", true]);
    },
  );

  test("among all instances finds where two similar rules part", async () => {
    const result = await audited({ machines: 2 }, "spt", { against: "wspt", instances: 600 });
    expect(result.ratioValue).toBeGreaterThan(3);
  });

  test("names the other policy if that is the one to fail", async () => {
    const against = { name: "broken", createDispatcher: () => JSON.parse("") };
    expect(await audited(CLASS, "fifo", { against })).toMatchObject({
      policy: "fifo",
      culprit: "broken",
    });
  });
});

test.each([
  [
    { machines: 3, types: [{ size: 9 }, { size: 1, weight: 50 }], maxJobs: 4, horizon: 1 },
    "wspt",
    "Three long jobs took all machines just before an urgent job came, which waited 8.",
  ],
  [
    { sizes: [4], maxJobs: 1, horizon: 0 },
    "delayed-swpt",
    "Job 1 was held back for 4 while a machine stood idle.",
  ],
  [
    { types: [{ size: 2 }, { size: 3, weight: 50 }], maxJobs: 3, horizon: 0 },
    "spt",
    "An urgent job waited 4 while two other jobs went first.",
  ],
  [
    { machines: 2, sizes: [1, 9], weights: [1, 9], maxJobs: 4, horizon: 0 },
    "fifo",
    "Two long jobs, submitted first, took both machines ahead of two urgent jobs of the same moment, which waited 9.",
  ],
  [
    { environment: "related", speeds: [1, 8], sizes: [8], maxJobs: 2, horizon: 0 },
    "fifo",
    "Job 2 took 8 on machine 0, where it could have taken 1 on machine 1.",
  ],
  [
    { preemptive: true, sizes: [1, 4], maxJobs: 3, horizon: 0 },
    "lpt",
    "Two urgent jobs waited 4 or more while a long job went first.",
  ],
  [
    {
      environment: "breaks",
      breaks: [{ machine: 0, from: 3, to: 8 }],
      sizes: [2],
      maxJobs: 1,
      horizon: 0,
    },
    "delayed-swpt",
    "Job 1 waited 8 while no job ran, and was done after 10, where 2 was possible.",
  ],
  [
    { preemptive: true, sizes: [1, 3], maxJobs: 2, horizon: 1 },
    "srpt",
    "Nothing went wrong: no instance that was tried cost more.",
  ],
])("on %j, %s: %s", async (problem, policy, sentence) => {
  expect((await audited(problem, policy)).explanation).toBe(sentence);
});

test.each([
  [{ machines: 1 }, "wspt"],
  [{ machines: 8 }, "fifo"],
  [{ environment: "related", speeds: [1, 3] }, "spt"],
  [{ environment: "rigid", machines: 4 }, "easy"],
])(
  "on %j the ratio of %s is seen to grow, on instances with plain numbers",
  async (problem, policy) => {
    const { series, trial } = await audited(problem, policy, { instances: 500 });
    const ratios = series.map(({ jobs }) => Effect.runSync(measure(trial, jobs)).ratio);
    expect(ratios).toEqual(series.map(({ ratio }) => ratio));
    expect(ratios[2]).toBeGreaterThan(10 * ratios[0]);
    expect(series.flatMap(sizesOf).filter((size) => size < 1 || size > 1e7)).toEqual([]);
  },
);

test.each([1, 2, 4])("on %d machines a finding's costs are scaled to be read", async (machines) => {
  const { series, offlineCost, jobs } = await audited({ machines }, "ad-swpt", { instances: 300 });
  expect([series, offlineCost >= 1, offlineCost <= 100 * jobs.length]).toEqual([
    undefined,
    true,
    true,
  ]);
});

test("with no class, an objective whose cost falls is refused too", async () => {
  const { trial, scope } = setUp({}, "fifo");
  const objective = { name: "falling", combine: "sum", cost: "weight / (1 + completion)" };
  const auditing = auditOn({ ...trial, objective }, { ...scope, objective }, { instances: 5 });
  await expect(Effect.runPromise(auditing)).rejects.toThrow(/objective falling/);
});
