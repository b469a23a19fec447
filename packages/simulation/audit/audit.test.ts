import { parseCertificate } from "@rhostar/checker";
import { machinesOf } from "@rhostar/codegen";
import { approximate, exact, findEnvironment, readProblem, statementFrom } from "@rhostar/core";
import { identical } from "@rhostar/env-identical";
import { related } from "@rhostar/env-related";
import { unrelated } from "@rhostar/env-unrelated";
import { search } from "@rhostar/methods";
import { completionCost } from "@rhostar/paper";
import { Effect } from "effect";
import { describe, expect, test } from "vitest";
import { RULES } from "../policies/mod.ts";
import { provenOf } from "../policies/rule.ts";
import { duel } from "../replay/match.ts";
import { namedPolicy, policyOfMap, rulePolicy } from "../replay/policy.ts";
import { run } from "../replay/run.ts";
import { worstFound } from "./audit.ts";
import { exceeds } from "./finding.ts";

const plugins = [identical, related, unrelated];
const named = (name) => Effect.runSync(namedPolicy(name));

function audited(problem, policy, limits, seed = "0") {
  const statement = statementFrom(problem);
  const plugin = Effect.runSync(findEnvironment(statement, plugins));
  const { jobClass } = Effect.runSync(readProblem(statement, plugin));
  const within = { jobClass, layer: plugin.layer(statement, jobClass) };
  const trial = { policy, machines: machinesOf(jobClass), seed };
  return Effect.runSync(worstFound(trial, { within }, limits));
}

function solved(problem) {
  const { proofs } = Effect.runSync(search(statementFrom(problem), { plugins }));
  const [map, adversary] = [proofs.map, proofs.adversary].map((text) =>
    Effect.runSync(parseCertificate(text, "proof")),
  );
  return {
    map,
    adversary,
    policy: policyOfMap("map", map),
    machines: machinesOf(map.class),
  };
}

test.each([
  ["srpt", "21/19", 7, { machines: 2, preemptive: true, sizes: [1, 2], maxJobs: 7, horizon: 2 }],
  ["srpt", "1", 1, { preemptive: true, sizes: [1, 2, 3], maxJobs: 4, horizon: 3 }],
  ["delayed-swpt", "2", 1, { sizes: [1, 4], weights: [1, 9], maxJobs: 3, horizon: 4 }],
])("the worst ratio of %s is the published %s, on %d jobs", (name, ratio, jobs, problem) => {
  const finding = audited(problem, named(name));
  expect([finding.ratio.toFraction(), finding.jobs.length, finding.exhaustive]).toEqual([
    ratio,
    jobs,
    true,
  ]);
});

describe("no rule is measured above its proven ratio", () => {
  const cases = [1, 2].flatMap((count) =>
    [false, true].flatMap((preemptive) => {
      const machines = { count, speeds: Array(count).fill(1), preemptive };
      const rules = RULES.filter(({ lacks }) => !lacks?.(machines));
      return rules.flatMap((rule) =>
        provenOf(rule, machines).map((proven) => [rule.name, count, preemptive, proven]),
      );
    }),
  );

  test.each(cases)(
    "%s on %d machines (preemption: %s): %j",
    (name, machines, preemptive, { ratio, unweighted }) => {
      const instances = name === "alpha-points" ? 100 : machines > 1 && preemptive ? 300 : 2000;
      const finite = {
        sizes: [0, 1, 5],
        weights: unweighted ? [1] : [1, 3, 50],
        maxJobs: 3,
        releases: [0, 1, 2, 4],
      };
      const endless = {
        epsilon: "1/4",
        sizeExponents: [-12, -3, 0, 3, 9],
        maxJobs: 5,
        weightStep: unweighted ? 1 : 3,
      };
      for (const [jobs, limits] of [
        [finite, {}],
        [endless, { instances }],
      ]) {
        const finding = audited({ machines, preemptive, ...jobs }, named(name), limits);
        expect(exceeds(finding, exact(ratio)), JSON.stringify(finding.jobs)).toBe(false);
      }
    },
  );
});

test("a map's worst ratio is its upper bound: exactly on a finite class, and nearly by sampling", () => {
  const finite = {
    environment: "related",
    speeds: [2, 3],
    sizes: [2, 12],
    weights: [1, 9],
    maxJobs: 3,
    horizon: 4,
  };
  expect(audited(finite, solved(finite).policy).ratio.toFraction()).toBe("77/60");

  const { policy, map, adversary } = solved({ epsilon: "1/2" });
  const sampled = (seed) => audited({ epsilon: "1/2" }, policy, { instances: 3000 }, seed);
  const { ratio, exhaustive, jobs } = sampled("1");
  expect([ratio.lte(map.ratio), exhaustive]).toEqual([true, false]);
  expect(approximate(ratio)).toBeGreaterThan(approximate(adversary.ratio) - 1e-9);
  expect(sampled("1").jobs).toEqual(jobs);
});

test("a sampled audit holds a preemptive map to the optimum on its grid, not to a finer one", () => {
  const problem = {
    environment: "unrelated",
    preemptive: true,
    epsilon: "1/2",
    sizeExponents: [-2, 0],
    maxJobs: 2,
    weightStep: 1,
  };
  const { policy, map } = solved(problem);
  expect(exceeds(audited(problem, policy, { instances: 500 }), map.ratio)).toBe(false);
});

test.each([
  { sizes: [1, 10], weights: [1, 100], maxJobs: 2, horizon: 10 },
  {
    machines: 2,
    types: [{ size: 6 }, { size: 3, weight: 9 }, { size: 0, weight: 200 }],
    maxJobs: 3,
    horizon: 6,
  },
  { environment: "related", speeds: [1, 2], epsilon: "1/2" },
  { environment: "unrelated", sizes: [1, 5], weights: [1, 10], maxJobs: 3, horizon: 3 },
  { epsilon: "1/4" },
])(
  "the adversary of %j forces its bound on every deterministic rule, and on the map",
  (problem) => {
    const { adversary, machines, policy: map } = solved(problem);
    const rules = RULES.filter(({ name, lacks }) => !lacks?.(machines) && name !== "alpha-points");
    for (const policy of [map, ...rules.map(rulePolicy)]) {
      const trial = { policy, machines, seed: "" };
      const { jobs, offline } = Effect.runSync(duel(adversary, trial));
      const ratio = Effect.runSync(run(trial, jobs)).cost / completionCost(jobs, offline);
      expect(ratio, policy.name).toBeGreaterThanOrEqual(approximate(adversary.ratio) - 1e-12);
    }
  },
);

test("with preemption the adversary binds a policy on the grid, and says when one leaves it", () => {
  const { adversary, machines } = solved({
    machines: 2,
    preemptive: true,
    sizes: [1, 2],
    maxJobs: 5,
    horizon: 2,
  });
  const trial = (name) => ({ policy: named(name), machines, seed: "" });
  const { jobs, offline, onGrid } = Effect.runSync(duel(adversary, trial("srpt")));
  expect(onGrid).toBe(true);
  expect(
    Effect.runSync(run(trial("srpt"), jobs)).cost / completionCost(jobs, offline),
  ).toBeGreaterThanOrEqual(12 / 11);
  expect(Effect.runSync(duel(adversary, trial("shifted-wspt"))).onGrid).toBe(false);
});
