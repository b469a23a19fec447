import { expect, test } from "vitest";
import { recordsOf } from "./records.test-helper.ts";

// Each record of these hunts is a certificate of megabytes, which is checked before it counts.
test.each([
  [{ objective: "makespan", machines: 2 }, Infinity, 1.38, 1.382],
  [{ objective: "makespan", machines: 3 }, 12, 1.3473, 1.482],
])(
  "a hunt for %j of %d trials gets above %d, and stays below the published %d",
  async (fields, trials, least, most) => {
    const { lower } = (await recordsOf(fields, trials)).at(-1);
    expect([lower.gt(least), lower.lt(most)]).toEqual([true, true]);
  },
);
