// Audits the queues and the program that the guide shows, and holds its table to what is found.
import { readFileSync } from "node:fs";
import { assertRatio, audit } from "@rhostar/library";
import { afterEach, expect, test, vi } from "vitest";

const GUIDE = readFileSync("docs/guides/audit-in-ci.md", "utf8");
const CLASS = { machines: 2, sizes: [1, 9], weights: [1, 9], maxJobs: 4, horizon: 3 };

afterEach(() => void vi.useRealTimers());

test.each(["p-queue", "bottleneck", "async", "fastq"])(
  "the guide has what is found for %s",
  async (name) => {
    const path = `docs/examples/queues/${name}.js`;
    expect(readFileSync(path, "utf8").trimEnd().split("\n").length).toBeLessThanOrEqual(6);
    const queue = await import(`./queues/${name}.js`);
    const [inClass, compared, open] = [
      await audit(CLASS, queue),
      await audit({ ...CLASS, horizon: 1 }, queue, { against: "wspt" }),
      await audit({ machines: 2 }, queue, { instances: 500 }),
    ];
    const row = GUIDE.split("\n").find(
      (line) => line.includes(`/queues/${name}.js)`) && line.startsWith("|"),
    );
    expect(row.split("|").slice(3, 5).map(Number)).toEqual(
      [inClass, compared].map(({ ratioValue }) => Math.floor(100 * ratioValue) / 100),
    );
    expect([inClass.exhaustive, open.series.length]).toEqual([true, 3]);
  },
);

test("assertRatio fails p-queue on the order of ties, inside a test with fake timers", async () => {
  const queue = await import("./queues/p-queue.js");
  vi.useFakeTimers();
  await expect(assertRatio({ ...CLASS, horizon: 0 }, queue, 4)).rejects.toThrow(
    /99\/19.*Two long jobs, submitted first/s,
  );
  expect((await audit({ machines: 2 }, queue, { timeLimit: 0.2 })).instances).toBeGreaterThan(0);
});

test("the Python policy decides as the same priority does", async () => {
  const [python, priority] = [
    "exec:python3 docs/examples/policy.py",
    (job) => job.weight / job.size,
  ];
  const problem = { ...CLASS, horizon: 1 };
  await assertRatio(problem, python, 1, { against: { priority } });
  await assertRatio(problem, { priority }, 1, { against: python });
});

test.each([
  ["guides/audit-in-ci.md", "queues/p-queue.js"],
  ["reference/your-own-policy.md", "policy.py"],
])("%s shows %s as it is", (page, example) => {
  expect(readFileSync(`docs/${page}`, "utf8")).toContain(
    readFileSync(`docs/examples/${example}`, "utf8"),
  );
});
