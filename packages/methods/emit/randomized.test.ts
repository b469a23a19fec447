import { approximate } from "@rhostar/core";
import { bruteForceOptimum, everyInstance } from "@rhostar/paper/reference";
import seedrandom from "seedrandom";
import { expect, test } from "vitest";
import { asJobs, compile, costOf, isCertified } from "./compile.test-helper.ts";

const meanOf = (count, draw) =>
  Array.from({ length: count }, (_, seed) => draw(seed)).reduce((a, b) => a + b) / count;

test("over many seeds, a module's worst mean ratio is the upper bound", async () => {
  const { module, jobClass, upper } = await compile({
    types: [{ size: 4 }, { size: 0, weight: 50 }],
    maxJobs: 2,
    horizon: 3,
    randomized: true,
  });
  const ratios = everyInstance(jobClass).map((instance) => {
    const [jobs, optimum] = [
      asJobs(instance, jobClass),
      approximate(bruteForceOptimum(jobClass, instance)),
    ];
    const mean = meanOf(1000, (seed) =>
      costOf(module, jobs, { random: seedrandom.alea(`${seed}`) }),
    );
    return optimum === 0 ? 1 : mean / optimum;
  });
  expect(Math.abs(Math.max(...ratios) - upper)).toBeLessThan(0.04);
  expect(upper).toBeGreaterThan(1.3);
});

test("a map of one window is certified wherever the window lies, and cuts longer streams at random", async () => {
  const { module, code, jobClass } = await compile({ epsilon: "1/2", randomized: true });
  expect(code.replaceAll("\n * ", " ")).toMatch(
    /expected cost.*The proof covers one stretch.*Lemma 5\.1/s,
  );
  const long = (date, weight = 1) => ({
    id: `${date}`,
    release: 1.5 ** date,
    size: 1.5 ** (date + 1),
    weight,
  });
  const last = jobClass.window - 1;
  expect(
    [-7, 0, 9].map((date) => isCertified(module, [long(date, 16), long(date + last)])),
  ).toEqual([true, true, true]);
  expect(isCertified(module, [long(0), long(last + 1)])).toBe(false);

  const stream = Array.from({ length: 20 }, (_, index) => long(4 * index));
  const under = (seed) =>
    JSON.stringify(module.schedule(stream, { random: seedrandom.alea(seed) }));
  expect(under("a")).toBe(under("a"));
  expect(new Set(["a", "b", "c", "d"].map(under)).size).toBeGreaterThan(1);
});
