/**
 * One seeded suite for every machine environment, as `rhostar/testkit`.
 *
 * @module
 */
import { approximate } from "@rhostar/core";
import { search } from "@rhostar/methods";
import { minimax } from "@rhostar/paper/reference";
import type { Plugin } from "@rhostar/plugin/environment";
import { testLaws } from "@rhostar/plugin/testkit";
import { Effect } from "effect";
import { expect, test } from "vitest";

/**
 * Declares, for vitest, the tests that every environment must pass, with and without preemption,
 * for each of these sets of parameters.
 *
 * @example
 * ```ts
 * import { definePlugin, exact, withSpeeds } from "rhostar/plugin";
 * import { testEnvironment } from "rhostar/testkit";
 *
 * const machines = () => withSpeeds([exact(1), exact(3)]);
 * testEnvironment(definePlugin({ name: "pair", summary: "Slow and fast", parameters: {}, machines }));
 * ```
 */
export function testEnvironment(plugin: Plugin, ...parameterSets: Record<string, unknown>[]): void {
  testLaws(plugin, parameterSets, (sample) => {
    test("a search ends with bounds that meet", () => {
      const { statement, jobClass } = sample();
      const { lower, upper, checked } = Effect.runSync(search(statement, { plugins: [plugin] }));
      expect(approximate(upper)).toBeCloseTo(approximate(lower), 8);
      expect(checked).toBe(plugin.rules !== "own");
      if (plugin.rules === "own") return;
      const { model } = Effect.runSync(plugin.read(statement)).machines;
      expect(lower.toFraction()).toBe(minimax(jobClass, model).toFraction());
    });
  });
}
