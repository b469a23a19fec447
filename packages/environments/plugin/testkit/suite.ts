import { describe, test } from "vitest";
import type { Plugin } from "../environment/plugin.ts";
import {
  finerGridGainsNothing,
  movesAreFeasible,
  noMoveIsMissing,
  optimumEqualsBruteForce,
  symmetricStatesAreEqual,
} from "./laws.ts";
import { ModelSample } from "./model.ts";
import { Sample } from "./sample.ts";

const SEEDS = Array.from({ length: 25 }, (_, seed) => `seed ${seed}`);

/** Declares further tests, given a way to draw a seeded class. */
export type MoreTests = (sample: (seed?: string) => Pick<Sample, "statement" | "jobClass">) => void;

/**
 * Declares, for vitest, the laws that every environment's rules must keep, with and without
 * preemption, for each of these sets of parameters. A model has one law, and no preemption.
 */
export function testLaws(
  plugin: Plugin,
  parameterSets: readonly Record<string, unknown>[] = [],
  more?: MoreTests,
): void {
  const standard = plugin.rules === "standard";
  for (const parameters of parameterSets.length > 0 ? parameterSets : [{}]) {
    if (plugin.rules === "model") {
      describe(`${plugin.name} ${JSON.stringify(parameters)}`, () => {
        test("its model keeps the law", () => {
          for (const seed of SEEDS) new ModelSample(plugin, parameters, seed).testLaw();
        });
        more?.((seed = SEEDS[0]) => new ModelSample(plugin, parameters, seed));
      });
      continue;
    }
    for (const preemptive of [false, true]) {
      const fields = { ...parameters, preemptive };
      const sample = (seed: string, splits?: number): Sample =>
        new Sample(plugin, fields, seed, splits);
      const always = (law: (sample: Sample) => void) => (): void =>
        SEEDS.forEach((seed) => law(sample(seed)));

      describe(`${plugin.name} ${JSON.stringify(fields)}`, () => {
        test("its moves are feasible, and cost what it says", always(movesAreFeasible));
        if (standard) test("no move is missing", always(noMoveIsMissing));
        test("its optimum equals brute force", always(optimumEqualsBruteForce));
        test("symmetric states have equal value", always(symmetricStatesAreEqual));
        if (sample(SEEDS[0]).rules.movesDominate) {
          test("a finer grid does not beat its moves", () => {
            for (const seed of SEEDS) finerGridGainsNothing(sample(seed), sample(seed, 2));
          });
        }
        more?.((seed = SEEDS[0]) => sample(seed));
      });
    }
  }
}
