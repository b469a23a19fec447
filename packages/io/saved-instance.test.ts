import { expect, test } from "vitest";
import { read } from "./jobs/jobs.test-helper.ts";
import { printInstance } from "./saved-instance.ts";

test.each([
  ["a spreadsheet's day numbers", [46083.375, 46083.3784722], 600],
  ["dates in digits", [202603020900, 202603020905], 1],
  ["thousands", [1.234, 5.678], 1.125],
  ["nothing else", [1e-14, 1e21], 1e-7],
])("a saved instance opens whole, though its releases look like %s", (_, releases, size) => {
  const jobs = releases.map((release, at) => ({ id: `${at + 1}`, release, size, weight: 1e-9 }));
  for (const format of ["csv", "json"]) {
    expect(read(printInstance({ machines: 1 }, jobs, [], format)).jobs).toEqual(jobs);
  }
});
