import { readFileSync } from "node:fs";
import seedrandom from "seedrandom";
import { describe, expect, test } from "vitest";
import { audit, search, simulate } from "../../dist/index.js";
import { definePlugin, exact, standardRules, withSpeeds } from "../../dist/plugin.js";

// The values are from a separate program.
const ROWS = JSON.parse(readFileSync(new URL("models.json", import.meta.url), "utf8"));
const asNumber = (ratio) => ratio.split("/").reduce((a, b) => a / b) * 1;

describe.each(ROWS)("the class with value $value", async ({ problem, value }) => {
  const { lower, upper, checked, map, adversary } = await search(problem);

  test("its bounds meet at that value, and are checked", () =>
    expect([lower, upper, checked]).toEqual([value, value, true]));

  test("an audit of its map finds that value", async () =>
    expect(await audit(problem, { map })).toMatchObject({ ratio: value, exhaustive: true }));

  test("its adversary forces that value on the map and on every rule", async () => {
    const played = await simulate(adversary, { map });
    expect([played.ratio, played.certified]).toEqual([expect.closeTo(asNumber(value), 9), true]);
    for (const rule of ["fifo", "wspt", "delayed-swpt"]) {
      expect((await simulate(adversary, rule)).ratio).toBeGreaterThan(asNumber(value) - 1e-9);
    }
  });
});

/** A plugin that is an object keeps a search on this thread. Starting another takes longer than a small search. */
const unused = definePlugin({
  name: "unused",
  summary: "",
  parameters: {},
  machines: () => withSpeeds([exact(1)]),
});
const searchHere = (problem) => search(problem, { plugins: [unused] });

function seededClass(seed) {
  const random = seedrandom(seed);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const sizes = [pick([0, "1/2", 1]), pick([2, "7/3", 4])];
  return {
    machines: pick([1, 2]),
    types: sizes.map((size) => ({ size, weight: pick([1, 2, 9]) })),
    releases: [0, 1, pick([2, "5/2", 3])],
    maxJobs: 3,
  };
}

test.each([
  { environment: "breaks" },
  { environment: "setups", setup: 0 },
  { environment: "rigid" },
  { environment: "batch", capacity: 1 },
])("$environment with nothing to add gives the values of identical machines", async (neutral) => {
  for (let seed = 0; seed < 6; seed++) {
    const problem = seededClass(`${neutral.environment} ${seed}`);
    const { upper } = await searchHere(problem);
    expect(await searchHere({ ...problem, ...neutral })).toMatchObject({ lower: upper, upper });
  }
});

test.each([
  [{ environment: "breaks", breaks: [{ machine: 1, from: "3/10", to: 2 }] }, {}],
  [{ environment: "setups", setup: "7/10" }, { family: 1 }],
  [{ environment: "rigid" }, { width: 2 }],
  [{ environment: "batch" }, {}],
])("under %j the simulator's optimum is the search's", async (environment, fields) => {
  for (let seed = 0; seed < 8; seed++) {
    const { types, releases } = seededClass(`optimum ${seed}`);
    const menu = { types: [{ ...types[0], ...fields }, types[1]], releases, maxJobs: 6 };
    const machines = { ...environment, machines: 2 + (seed % 2) };
    const worst = await audit({ ...machines, ...menu }, "wspt", { instances: 25, seed });
    const replayed = await simulate(worst.jobs, "wspt", machines);
    expect([replayed.cost, replayed.optimum]).toEqual([
      worst.cost,
      expect.closeTo(worst.offlineCost, 9),
    ]);
  }
});

test("a randomized map under a model keeps its ratio in an audit", async () => {
  const problem = { environment: "batch", sizes: [4], maxJobs: 2, horizon: 2, randomized: true };
  const { upper, map, checked } = await search(problem);
  const { upper: deterministic } = await search({ ...problem, randomized: false });
  expect([checked, asNumber(upper) < asNumber(deterministic)]).toEqual([true, true]);
  expect(asNumber((await audit(problem, { map })).ratio)).toBeCloseTo(asNumber(upper), 8);
});

describe("on rigid machines", () => {
  const rigid = { environment: "rigid", machines: 4 };
  const job = (id, size, width) => ({ id, release: 0, size, width });
  const jobs = [
    job("a", 10, 2),
    job("head", 5, 3),
    job("long", 20, 2),
    job("spare", 20, 1),
    job("short", 10, 1),
  ];
  const startsUnder = async (policy) =>
    Object.fromEntries(
      (await simulate(jobs, policy, rigid)).segments.map(({ job, start }) => [job, start]),
    );

  test("fcfs lets no job pass", async () =>
    expect(await startsUnder("fcfs")).toEqual({ a: 0, head: 10, long: 15, spare: 15, short: 15 }));

  test("easy lets those pass that do not delay the first in the queue", async () =>
    expect(await startsUnder("easy")).toEqual({ a: 0, head: 10, long: 15, spare: 0, short: 0 }));

  test("the bound for a long list is below every rule's cost, and above that of jobs alone", async () => {
    const many = Array.from({ length: 40 }, (_, index) => job(`${index}`, 3, 4));
    const { cost, lowerBound, optimum } = await simulate(many, "fcfs", rigid);
    expect([optimum, lowerBound]).toEqual([null, expect.closeTo(cost, 6)]);
    expect(cost).toBe((3 * 40 * 41) / 2);
  });

  const always = (running) => ({
    createDispatcher: () => ({ submit() {}, decide: () => ({ running, until: Infinity }) }),
  });
  test.each([
    [["a", null, null, null], /gives "a" 1 machine instead of 2/],
    [[["a", "long"], ["a", "long"], null, null], /a machine takes 1 job/],
    [["x", null, null, null], /"x", which is not released/],
    [["a", "a", null, null], /idles for ever/],
  ])("the referee refuses %j", (running, flaw) =>
    expect(simulate(jobs, always(running), rigid)).rejects.toThrow(flaw),
  );
});

test("a policy that knows nothing of a model is told when its jobs end", async () => {
  const inTurn = () => {
    const queue = [];
    return {
      submit: ({ id }) => queue.push(id),
      finish: () => queue.shift(),
      decide: () => ({ running: [queue[0] ?? null], until: Infinity }),
    };
  };
  const options = { environment: "breaks", breaks: [{ machine: 0, from: 6, to: 8 }] };
  const { segments } = await simulate(
    "release,size\n0,4\n0,4",
    { createDispatcher: inTurn },
    options,
  );
  expect(segments.map(({ start, end }) => [start, end])).toEqual([
    [0, 4],
    [8, 12],
  ]);
});

test("rules of a plugin's own see the times of the problem", async () => {
  const grids = new Set();
  const spy = definePlugin({
    name: "spy",
    summary: "",
    parameters: {},
    machines: () => withSpeeds([exact(1)]),
    rules(jobClass) {
      const rules = standardRules(jobClass);
      const optimum = (board, ...rest) => (
        grids.add(board.grid.join()),
        rules.optimum(board, ...rest)
      );
      return { ...rules, optimum };
    },
  });
  await search(
    { environment: "spy", sizes: ["1/2", 3], maxJobs: 2, horizon: 2 },
    { plugins: [spy] },
  );
  expect([...grids]).toEqual(["0,1,2,Infinity"]);
});
