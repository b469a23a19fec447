import { exact } from "@rhostar/core";
import { expect, test } from "vitest";
import { bestFastMachineRule } from "./find.ts";

test.each([
  [1, 1],
  [1, 2],
  [7, 3],
  [1, 1000],
])("on speeds %d and %d, the fast machine's ratio is that of its worst period", (...speeds) => {
  const alpha = bestFastMachineRule(speeds.map(exact)).alpha.valueOf();
  const share = Math.max(...speeds) / (speeds[0] + speeds[1]);
  // A job of size 1 waits until 1/α, and then runs with tiny jobs that bring the work up to P.
  const ratios = Array.from({ length: 3000 }, (_, step) => {
    const work = 1 + step / 1000;
    return (work / alpha + (1 + work ** 2) / 2) / ((1 + share * work ** 2) / 2);
  });
  expect(Math.max(...ratios)).toBeLessThanOrEqual(1 + alpha);
  expect(Math.max(...ratios)).toBeGreaterThan(1 + alpha - 0.003);
});
