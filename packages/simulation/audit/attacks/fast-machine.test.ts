import { approximate } from "@rhostar/core";
import { expect, test } from "vitest";
import { attacked, provedFor } from "./attack.test-helper.ts";

test.each([
  [[1, 2], 2.257, 5000],
  [[1, 2, 4], 2.395, 5000],
  [[1, 1.1, 1.2], 2.252, 7000],
  [[1, 1, 2, 2], 2.385, 5000],
  [[3, 3], 2.084, 5000],
])(
  "on speeds %j the rule keeps the ratio %d, and nearly suffers it",
  async (speeds, ratio, instances) => {
    const map = await provedFor({ environment: "related", speeds, rule: "fast-machine" });
    expect(approximate(map.ratio)).toBe(ratio);
    expect(attacked(map, instances)).toBeGreaterThan(ratio - 0.03);
  },
);
