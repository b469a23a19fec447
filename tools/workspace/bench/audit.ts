import { availableParallelism } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import type { audit } from "@rhostar/library";

/** Its 6,187 instances make 26,092 lists of jobs by the orders of their ties, and 21,504 of those have five. */
const FIVE_JOBS = { machines: 2, sizes: [1, 9], weights: [1, 9], maxJobs: 5, horizon: 2 };

const POLICIES = [
  "docs/examples/queues/p-queue.js",
  "docs/examples/queues/bottleneck.js",
  "exec:python3 docs/examples/policy.py",
];

/** How many lists of jobs an audit runs in a second, from the policy's loading to the result. */
export async function auditSpeed(): Promise<object[]> {
  const library: { audit: typeof audit } = await import(
    pathToFileURL(join("dist", "index.js")).href
  );
  const rows = [];
  for (const policy of POLICIES) {
    const rates: Record<string, number> = {};
    for (const threads of new Set([1, availableParallelism()])) {
      const start = performance.now();
      const { orders = 0 } = await library.audit(FIVE_JOBS, policy, { threads });
      const seconds = (performance.now() - start) / 1000;
      rates[`lists/s, threads ${threads}`] = Math.round(orders / seconds);
    }
    rows.push({ policy, ...rates });
  }
  return rows;
}
