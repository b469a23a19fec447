import { expect, test } from "vitest";
import { attacked, provedFor } from "./attack.test-helper.ts";

const wsrptOn = (fields) => provedFor({ ...fields, preemptive: true, rule: "wsrpt" });
const related = (...speeds) => ({ environment: "related", speeds });

test("on one machine the climb comes near to the true ratio of 1.2259, and stays below", async () => {
  const ratio = attacked(await wsrptOn(related(1)), 500);
  expect(ratio).toBeGreaterThan(1.18);
  expect(ratio).toBeLessThan(1.226);
});

test.each([
  [related(7), 1.18],
  [{ machines: 2 }, 1.1],
  [related(1, 2), 1.04],
  [related(1, 6, 1, 1, 1, 1), 1.04],
])("on %j the rule keeps its ratio, and suffers %d", async (fields, least) => {
  expect(attacked(await wsrptOn(fields), 1200)).toBeGreaterThan(least);
});
