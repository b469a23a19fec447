import seedrandom from "seedrandom";
import { describe, expect, test } from "vitest";
import { audit, generate, search, simulate, verify } from "../../dist/index.js";
import { defineObjective } from "../../dist/plugin.js";

const OBJECTIVES = [
  { objective: "flow" },
  { objective: "power", exponent: 3 },
  { objective: "makespan" },
  { objective: "max-flow" },
];

test.each([
  [{ objective: "flow" }, 2 * 3 + 1 * 3],
  [{ objective: "power", exponent: 2 }, 2 * 3 ** 2 + 1 * 5 ** 2],
  [{ objective: "makespan" }, 5],
  [{ objective: "max-flow" }, 2 * 3],
])("under %j two jobs in turn cost %d", async (objective, cost) => {
  const result = await simulate("release,size,weight\n0,3,2\n2,2,1", "fifo", objective);
  expect(result).toMatchObject({ objective: objective.objective, cost, flowTime: 9 });
});

test("by default a replay has the ratio of flow times too", async () => {
  const { ratio, flowRatio } = await simulate("release,size\n100,9\n100,1", "fifo");
  expect([ratio, flowRatio]).toEqual([219 / 211, 19 / 11]);
});

describe.each(OBJECTIVES)("$objective", (objective) => {
  test.each([
    { machines: 1 },
    { machines: 1, preemptive: true },
    { machines: 2 },
    { environment: "related", speeds: [1, 3] },
    { environment: "batch" },
  ])("on %j the simulator's optimum is the search's", async (machines) => {
    const menu = { sizes: ["1/2", 2, 3], weights: [1, 4], horizon: 3, maxJobs: 5 };
    for (let seed = 0; seed < 3; seed++) {
      const problem = { ...machines, ...objective, ...menu };
      const worst = await audit(problem, seed ? "lpt" : "spt", { instances: 60, seed });
      const { optimum } = await simulate(worst.jobs, "fifo", { ...machines, ...objective });
      expect(optimum).toBeCloseTo(worst.offlineCost, 8);
    }
  });

  test("the bound for a long list is below every rule's cost, and not far below the best", async () => {
    const random = seedrandom(objective.objective);
    const jobs = Array.from({ length: 200 }, (_, id) => ({
      id: `${id}`,
      release: 150 * random(),
      size: 1 + 2 * random(),
    }));
    const results = [];
    for (const rule of ["fifo", "spt", "lpt", "srpt"]) {
      results.push(await simulate(jobs, rule, { machines: 2, preemptive: true, ...objective }));
    }
    // A replay never reports a bound above its own cost, so equal bounds show that none was cut.
    expect(new Set(results.map(({ lowerBound }) => lowerBound)).size).toBe(1);
    expect(Math.min(...results.map(({ ratio }) => ratio))).toBeLessThan(1.6);
  });
});

test("lpt comes near 3/2 for makespan on two machines", async () => {
  const problem = {
    objective: "makespan",
    machines: 2,
    sizes: [50, 99],
    releases: [0, 1],
    maxJobs: 4,
  };
  expect(await audit(problem, "lpt")).toMatchObject({ ratio: "149/100", exhaustive: true });
});

test("a map's proof covers a run only under its own objective", async () => {
  const { map } = await search({ objective: "flow", sizes: [1, 4], maxJobs: 2, horizon: 2 });
  const jobs = "release,size\n0,4";
  expect(await simulate(jobs, { map })).toMatchObject({ objective: "flow", certified: true });
  expect((await simulate(jobs, { map }, { objective: "completion" })).certified).toBe(false);
  expect(await generate(map)).toMatch(/for the objective flow/);
});

describe("an objective from outside", () => {
  const small = { sizes: [1, 3], maxJobs: 2, horizon: 2, objective: "mine" };
  const mine = (cost) => ({ plugins: [defineObjective({ name: "mine", combine: "sum", cost })] });

  test("gives what the built-in one with its meaning gives", async () => {
    const options = mine("completion * weight - release * weight");
    const { upper, map } = await search(small, options);
    expect(upper).toBe((await search({ ...small, objective: "flow" })).upper);
    expect(await verify(map, options)).toMatchObject({ valid: true, objective: "mine" });
    expect((await verify(map, mine("completion"))).flaw).toMatch(/its problem gives objective/);
    expect((await verify(map)).flaw).toMatch(/"mine" is unknown/);
  });

  test("may have no bounded ratio, which is a result with a proof", async () => {
    const options = mine("completion - release > 2 * duration");
    const { lower, checked, map, adversary } = await search(
      { ...small, sizes: [1, 4], horizon: 5 },
      options,
    );
    expect([lower, checked, map]).toEqual(["Infinity", true, undefined]);
    expect(await verify(adversary, options)).toMatchObject({ valid: true, ratio: "Infinity" });
    expect((await simulate(adversary, "spt", options)).ratio).toBe(Infinity);
  });

  test("is refused with an example if its cost falls with time", async () => {
    const falling = search(small, mine("max(0, 5 - completion)"));
    await expect(falling).rejects.toThrow(/must not fall with time, but a job of .* costs 4 at 1/);
    const replay = simulate("release,size\n0,1", "fifo", {
      objective: "mine",
      ...mine("max(0, 5 - completion)"),
    });
    await expect(replay).rejects.toThrow(/must not fall with time/);
  });

  test("is refused if it falls for only the last job of a long list", async () => {
    const jobs = Array.from({ length: 50 }, (_, release) => ({
      id: `${release}`,
      release,
      size: 1,
    }));
    const options = mine("completion - (release > 48) * (completion > 777)");
    const replay = simulate(jobs, "fifo", { objective: "mine", ...options });
    await expect(replay).rejects.toThrow(/must not fall with time, .* release 49 /);
  });

  test.each(["deadline", "completion ** 0.5", "completion; 1", "process.exit(1)", ""])(
    "cannot have the cost %j",
    (cost) => expect(() => mine(cost)).toThrow(/is not understood/),
  );
});

test.each([
  [{ epsilon: 1 }, {}],
  [{ unrestricted: true }, {}],
  [{ sizes: [1], maxJobs: 2, horizon: 1, preemptive: true }, { binds: "all" }],
])("%j with %j says that it needs completion", (problem, options) =>
  expect(search({ ...problem, objective: "flow" }, options)).rejects.toThrow(
    /needs the objective completion/,
  ),
);
