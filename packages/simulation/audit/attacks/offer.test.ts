import { machinesOf } from "@rhostar/codegen";
import { approximate } from "@rhostar/core";
import { Effect } from "effect";
import { expect, test } from "vitest";
import { policyOfMap } from "../../replay/policy.ts";
import { run } from "../../replay/run.ts";
import { attacked, provedFor } from "./attack.test-helper.ts";

const offerOn = (machines) => provedFor({ environment: "unrelated", ...machines, rule: "offer" });

test.each([2, 5])(
  "on %i unrelated machines the rule suffers 1 + α, and no more",
  async (machines) => {
    const map = await offerOn({ machines });
    expect(attacked(map, 2000)).toBeGreaterThan(1 + approximate(map.rule.alpha) - 0.02);
  },
);

test.each([
  [{ environment: "related", speeds: [1, 2, 4] }, 2],
  [{ machines: 3, preemptive: true }, 1.1],
])("on %j it keeps its ratio", async (machines, least) => {
  expect(attacked(await offerOn(machines), 1000)).toBeGreaterThan(least);
});

test("jobs that may use ever fewer of 100 machines cost the preempting rule 2.6 times the optimum", async () => {
  const map = await offerOn({ machines: 100, preemptive: true });
  const [jobs, counts] = [[], []];
  for (let last = 100; last > 0; last--) {
    const size = Array.from({ length: 100 }, (_, machine) => (machine < last ? 1 : null));
    counts.push(Math.floor(Math.sqrt(100 / last)));
    for (let k = 0; k < counts.at(-1); k++) jobs.push({ id: `${jobs.length}`, release: 0, size });
  }
  const trial = { policy: policyOfMap("offer", map), machines: machinesOf(map.class), seed: "" };
  // In hindsight each job takes the last machine that it may use.
  const offline = counts.reduce((sum, count) => sum + (count * (count + 1)) / 2, 0);
  expect(Effect.runSync(run(trial, jobs)).cost / offline).toBeCloseTo(2.6, 2);
});
