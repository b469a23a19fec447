import { availableParallelism } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { audit } from "@rhostar/library";

/** It has 4,844 instances of up to four jobs and 15,504 of five. Each is run in every order of its ties. */
const FIVE_JOBS = { machines: 2, sizes: [1, 9], weights: [1, 9], maxJobs: 5, horizon: 3 };

const POLICIES = [
  "wspt",
  ...["p-queue", "bottleneck", "async", "fastq"].map((name) => `docs/examples/queues/${name}.js`),
  "exec:python3 docs/examples/policy.py",
];

/** How fast a whole class is audited, from the policy's loading to the result. */
export async function auditSpeed(): Promise<object[]> {
  const library: { audit: typeof audit } = await import(
    pathToFileURL(join("dist", "index.js")).href
  );
  const rows = [];
  for (const policy of POLICIES) {
    const rates: Record<string, number> = {};
    for (const threads of new Set([1, availableParallelism()])) {
      const start = performance.now();
      const { instances = 0, orders = 0 } = await library.audit(FIVE_JOBS, policy, { threads });
      const seconds = (performance.now() - start) / 1000;
      rates[`instances/s, ${threads} threads`] = Math.round(instances / seconds);
      rates[`runs/s, ${threads} threads`] = Math.round(orders / seconds);
    }
    rows.push({ policy, ...rates });
  }
  return rows;
}
