import { check, parseCertificate } from "@rhostar/checker";
import { exact, readProblem, statementFrom } from "@rhostar/core";
import { identical } from "@rhostar/env-identical";
import { related } from "@rhostar/env-related";
import { unrelated } from "@rhostar/env-unrelated";
import { enumerateMaps, minimax } from "@rhostar/paper/reference";
import { Effect } from "effect";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { searchAtLeast } from "./at-least.ts";
import { search } from "./search.ts";

const attempt = (problem, valueOnly = false) =>
  search(statementFrom(problem), { plugins: [identical, related, unrelated], valueOnly });
const solve = (problem, valueOnly) => Effect.runSync(attempt(problem, valueOnly));
const classOf = (problem) => {
  const plugin = { related, unrelated }[problem.environment] ?? identical;
  return Effect.runSync(readProblem(statementFrom(problem), plugin)).jobClass;
};

describe("finite classes", () => {
  const amount = fc.constantFrom(0, "1/3", 1, "1.5", 2, 3, 7);
  const type = fc.record({ size: amount, weight: fc.constantFrom("0.1", 1, 2, 5, 40) });
  const tinyClass = (preemptive) =>
    fc.record({
      machines: fc.integer({ min: 1, max: 2 }),
      preemptive: fc.constant(preemptive),
      splits: fc.integer({ min: 1, max: preemptive ? 2 : 1 }),
      types: fc.array(type, { minLength: 2, maxLength: 2 }),
      releases: fc.uniqueArray(amount, { minLength: 2, maxLength: 3 }),
      maxJobs: fc.integer({ min: 2, max: preemptive ? 4 : 3 }),
    });

  test.each([false, true])("both bounds equal the plain minimax (preemption: %s)", (preemptive) => {
    const values = new Set();
    const agrees = fc.property(tinyClass(preemptive), (problem) => {
      const value = minimax(classOf(problem)).toFraction();
      for (const { lower, upper } of [solve(problem), solve(problem, true)]) {
        expect([lower.toFraction(), upper.toFraction()]).toEqual([value, value]);
      }
      const forces = (target) => {
        const options = { plugins: [identical] };
        return Effect.runSync(
          searchAtLeast(statementFrom(problem), target, options),
        ).lower?.toFraction();
      };
      expect([forces(exact(value)), forces(exact(value).add("1/1000000"))]).toEqual([
        value,
        undefined,
      ]);
      values.add(value);
    });
    fc.assert(agrees, { seed: 2012, numRuns: 60 });
    expect(values.size).toBeGreaterThan(1);
  });

  test.each([false, true])("so they do on machines that differ (preemption: %s)", (preemptive) => {
    const speed = fc.constantFrom(1, 2, "3/2");
    const vector = fc
      .tuple(fc.option(amount), amount, fc.boolean())
      .map(([a, b, swap]) => (swap ? [b, a] : [a, b]));
    const environments = fc.oneof(
      fc.record({ environment: fc.constant("related"), speeds: fc.tuple(speed, speed) }),
      fc.record({
        environment: fc.constant("unrelated"),
        types: fc.array(fc.record({ size: vector, weight: fc.constantFrom(1, 3, 20) }), {
          minLength: 2,
          maxLength: 2,
        }),
      }),
    );
    const agrees = fc.property(
      tinyClass(preemptive),
      environments,
      ({ types, releases }, environment) => {
        const problem = { preemptive, types, releases, maxJobs: 3, ...environment };
        const value = minimax(classOf(problem)).toFraction();
        const { lower, upper } = solve(problem);
        expect([lower.toFraction(), upper.toFraction()]).toEqual([value, value]);
      },
    );
    fc.assert(agrees, { seed: 1204, numRuns: preemptive ? 12 : 30 });
  });

  test.each([
    { types: [{ size: 3 }, { size: 0, weight: 10 }], maxJobs: 2, horizon: 3 },
    { machines: 2, types: [{ size: 3 }, { size: 0, weight: 9 }], maxJobs: 3, horizon: 1 },
    {
      preemptive: true,
      types: [
        { size: 1, weight: 1 },
        { size: 2, weight: 3 },
      ],
      maxJobs: 3,
      horizon: 1,
    },
  ])("the best of all maps, listed one by one, has the kernel's value on %j", (problem) => {
    const { ratio, maps } = enumerateMaps(classOf(problem));
    expect(maps).toBeGreaterThan(1);
    expect(solve(problem).upper.toFraction()).toBe(ratio.toFraction());
  });

  test.each([
    { sizes: [0], maxJobs: 2, horizon: 0 },
    { sizes: [0], maxJobs: 2, horizon: 2, preemptive: true },
    { sizes: [1, 2], maxJobs: 3, horizon: 2, machines: 40 },
    { sizes: [1, 2], maxJobs: 3, horizon: 2, machines: 40, preemptive: true },
  ])("%j is worth exactly 1", (problem) => {
    const { lower, upper } = solve(problem);
    expect([lower.toFraction(), upper.toFraction()]).toEqual(["1", "1"]);
  });

  test.each([
    { sizes: ["1/1000003", "999983/100003"], weights: ["1/999979", 7], maxJobs: 2, horizon: 4 },
    { sizes: [1e-9, 3], weights: [1, 1e12], maxJobs: 2, horizon: 3 },
  ])("the bounds stay true where doubles round: %j", (problem) => {
    const value = minimax(classOf(problem));
    for (const { lower, upper } of [solve(problem), solve(problem, true)]) {
      expect([lower.lte(value), upper.gte(value)]).toEqual([true, true]);
      expect(upper.sub(lower).lt("1/1000000")).toBe(true);
    }
  });

  test("each bound says what it holds for", () => {
    const scope = (more) => {
      const { lowerBinds, optimum } = solve({ sizes: [1, 2], maxJobs: 2, horizon: 1, ...more });
      return [lowerBinds, optimum];
    };
    expect(scope({ machines: 2 })).toEqual(["all", "exact"]);
    expect(scope({ preemptive: true })).toEqual(["grid", "exact"]);
    expect(scope({ preemptive: true, machines: 2 })).toEqual(["grid", "grid"]);
  });
});

describe("endless classes", () => {
  test.each([
    [1, false],
    [2, false],
    [1, true],
    [2, true],
  ])("ε alone gives a real game on %d machines (preemption: %s)", (machines, preemptive) => {
    const { problem, lower, gapClosed, proofs } = solve({ epsilon: "1/2", machines, preemptive });
    expect(problem.fields.maxJobs).toBeGreaterThan(machines);
    expect(problem.fields.sizeExponents.map(Math.sign)).toEqual([-1, 1]);
    expect([lower.gt(1), gapClosed]).toEqual([true, true]);
    for (const text of Object.values(proofs)) {
      const claim = Effect.runSync(Effect.flatMap(parseCertificate(text, "proof"), check));
      expect(claim.menuDerived).toBe(true);
    }
  });

  test("a window that is too short is reported with the shortest that would do", () => {
    const problem = { epsilon: "1/2", sizeExponents: [-2, 4] };
    const { message } = Effect.runSync(Effect.flip(attempt({ ...problem, window: 2 })));
    const window = Number(/window 2 is too short.*A window of (\d+) would do/.exec(message)[1]);
    expect(solve({ ...problem, window }).checked).toBe(true);
    expect(() => solve({ ...problem, window: window - 1 })).toThrow(/too short/);
  });

  const wide = { epsilon: "1/10", preemptive: true, sizeExponents: [40], maxJobs: 1 };

  test("an open gap is closed by more quanta", () => {
    const { gapClosed, refined, problem } = solve(wide, true);
    expect(gapClosed).toBe(true);
    expect(refined.quanta).toBe(problem.fields.quanta);
  });

  test("quanta that the user fixed are left alone, and the gap is called open", () => {
    const { gapClosed, refined, problem } = solve({ ...wide, quanta: 100, splits: 1 }, true);
    expect([gapClosed, refined, problem.fields.quanta]).toEqual([false, {}, 100]);
  });
});
