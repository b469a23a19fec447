import { measure, parseCertificate } from "@rhostar/checker";
import { approximate, exact, statementFrom } from "@rhostar/core";
import { identical } from "@rhostar/env-identical";
import { Effect, Result } from "effect";
import seedrandom from "seedrandom";
import { describe, expect, test } from "vitest";
import { searchAtLeast } from "../../scheme/at-least.ts";
import { flawOf, mutate, verdict } from "../../scheme/forgery.test-helper.ts";
import { search } from "../../scheme/search.ts";

const plugins = [identical];
const solve = (problem, options) =>
  Effect.runSync(search(statementFrom({ preemptive: true, ...problem }), { plugins, ...options }));
const force = (problem, target) =>
  Effect.runSync(
    searchAtLeast(statementFrom({ preemptive: true, ...problem }), exact(target), {
      plugins,
      bindsAll: true,
    }),
  );

const ONE_MACHINE = { sizes: [1, 2], weights: [1, 2, 4], maxJobs: 4, horizon: 2 };
const TWO_MACHINES = { machines: 2, sizes: [1, 2], maxJobs: 5, horizon: 2 };
const [one, two] = [force(ONE_MACHINE, "1.085"), force(TWO_MACHINES, "1.05")].map(({ proofs }) =>
  JSON.parse(proofs.adversary),
);

test("boxes come close to a value that finer grids do not lower", () => {
  const { lower, lowerBinds, upper } = solve(ONE_MACHINE, { bindsAll: true });
  expect([lowerBinds, upper.toFraction()]).toEqual(["all", "25/23"]);
  expect(approximate(upper.sub(lower))).toBeGreaterThanOrEqual(0);
  expect(approximate(upper.sub(lower))).toBeLessThan(3e-4);
});

test("they force nothing where an algorithm is optimal, or better than the coarse grid's", () => {
  // SRPT is optimal on one machine.
  expect(
    solve({ sizes: [0, 1, 3], maxJobs: 4, horizon: 3 }, { bindsAll: true }).lower.toFraction(),
  ).toBe("1");
  // The grid's value is 12/11, and three splits bring it down to 35/33.
  expect(force(TWO_MACHINES, "35/33").lower).toBeUndefined();
});

test("an endless class gets one too", () => {
  const { lower, lowerBinds, upper, checked } = solve(
    { epsilon: 1, splits: 1, quanta: 16 },
    { bindsAll: true },
  );
  expect([lowerBinds, checked, lower.lte(upper)]).toEqual(["all", true, true]);
});

test("on seeded classes, no bound is above what an algorithm on a finer grid reaches", () => {
  const random = seedrandom("boxes");
  const upTo = (most) => 1 + Math.floor(random() * most);
  let aboveOne = 0;
  for (let round = 0; round < 12; round++) {
    const machines = upTo(2);
    const types = [
      { size: 2, weight: 2 },
      { size: 3 + upTo(3), weight: 2 + upTo(3) },
      { size: upTo(3), weight: 2 + upTo(9) },
    ];
    const problem = { machines, types, releases: [0, 2, 2 + upTo(3)], maxJobs: 2 + machines };
    const { lower } = solve(problem, { bindsAll: true });
    expect(lower.lte(solve({ ...problem, splits: 4 - machines }, { valueOnly: true }).upper)).toBe(
      true,
    );
    if (lower.gt(1)) aboveOne++;
  }
  expect(aboveOne).toBeGreaterThan(6);
});

/** Plays a strategy against an algorithm that picks jobs at random, in slices far finer than any grid. */
function playAtRandom({ class: { dates, types, machines }, boxes }, random) {
  const jobs = [];
  let [node, now, cost] = [boxes[0], 0, 0];
  const favour = [];
  const runUntil = (end, order) => {
    while (now < end - 1e-12) {
      const running = order(jobs.filter(({ left }) => left > 1e-12)).slice(0, machines);
      if (running.length === 0) return void (now = end);
      const step = Math.min(1 / 32, end - now, ...running.map(({ left }) => left));
      now += step;
      for (const job of running) if ((job.left -= step) <= 1e-12) cost += job.weight * now;
    }
  };
  for (;;) {
    if ("job" in node) {
      const { left, size } = jobs[node.job];
      node = boxes[left <= exact(node.at).valueOf() * size + 1e-12 ? node.below : node.above];
      continue;
    }
    for (const [type] of node.release) {
      const {
        durations: [size],
        weight,
      } = types[type];
      jobs.push({ size, left: size, weight, id: favour.push(random()) - 1 });
    }
    if (node.offline) break;
    runUntil(dates[node.until], (open) =>
      open
        .map((job) => [favour[job.id] + random(), job])
        .sort(([a], [b]) => a - b)
        .map(([, job]) => job),
    );
    node = boxes[node.next];
  }
  // Smith's rule finishes optimally on one machine, and on two if weights are equal.
  runUntil(Infinity, (open) => open.sort((a, b) => a.left / a.weight - b.left / b.weight));
  const ends = new Map(node.offline.map(([job, , , end]) => [job, exact(end).valueOf()]));
  return cost / jobs.reduce((sum, { weight }, job) => sum + weight * ends.get(job), 0);
}

describe.each([
  ["one machine", one, "25/23"],
  ["two machines", two, "35/33"],
])("the strategy for %s", (name, certificate, ceiling) => {
  const ratio = exact(certificate.ratio).valueOf();

  test("forces its ratio on algorithms that share time", () => {
    const random = seedrandom(name);
    const least = Math.min(
      ...Array.from({ length: 1500 }, () => playAtRandom(certificate, random)),
    );
    expect(least).toBeGreaterThanOrEqual(ratio - 1e-9);
    expect(least).toBeLessThan(ratio + 0.01);
  });

  test("proves nothing false however it is mutated", () => {
    const random = seedrandom(name);
    let accepted = 0;
    for (let round = 0; round < 150; round++) {
      const result = verdict(certificate, (copy) => mutate(copy, random), measure);
      if (Result.isFailure(result)) continue;
      accepted++;
      expect(result.success.ratio.lte(exact(ceiling))).toBe(true);
    }
    expect(accepted).toBeGreaterThan(0);
  });

  const cutOf = ({ boxes }) => boxes.find(({ below, above }) => below && above && below !== above);
  test.each([
    ["a better ratio", (copy) => (copy.ratio = "1.2"), /better than/],
    ["a box without an answer", (copy) => (cutOf(copy).above = null), /has no answer/],
    ["a cycle", (copy) => (cutOf(copy).below = 0), /a cycle/],
    ["a cut of a job that is not there", (copy) => (cutOf(copy).job = 9), /no job 9/],
    ["a wait into the past", (copy) => (copy.boxes[0].until = 0), /not later/],
    ["a wait beyond the class", (copy) => (copy.boxes[0].until = 9), /after the last date/],
    ["a short offline schedule", (copy) => copy.boxes.at(-1).offline.pop(), /never finished/],
    ["no nodes", (copy) => (copy.boxes = []), /no node 0/],
    [
      "no preemption",
      (copy) => (copy.class.preemptive = copy.problem.preemptive = false),
      /algorithms that preempt/,
    ],
  ])("is refused with %s", (_, forge, flaw) => {
    expect(flawOf(certificate, forge)).toMatch(flaw);
  });

  test("binds all algorithms", () => {
    const read = parseCertificate(JSON.stringify(certificate), name);
    expect(Effect.runSync(Effect.flatMap(read, (parsed) => measure(parsed))).lowerBinds).toBe(
      "all",
    );
  });
});
