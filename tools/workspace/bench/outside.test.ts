import { expect, test } from "vitest";
import { worstOutside } from "./outside.ts";

test.each([
  [{ epsilon: 1 }, 10_000],
  [{ epsilon: "1/4" }, 10_000],
  [{ epsilon: "1/2", machines: 2 }, 10_000],
  [{ epsilon: "1/2", preemptive: true }, 10_000],
  [{ epsilon: 1, preemptive: true, machines: 2 }, 300],
])("outside the class of %j, %d instances stay below ratio 3", async (problem, instances) => {
  const worst = await worstOutside(problem, instances);
  expect(worst).toBeGreaterThan(1);
  expect(worst).toBeLessThan(3);
});
