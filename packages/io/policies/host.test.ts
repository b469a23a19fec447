import { setImmediate as nextTurn } from "node:timers/promises";
import { wspt } from "@rhostar/simulation/policies";
import { expect, test } from "vitest";
import { JOBS, outcomeOf } from "./trial.test-helper.ts";

const deciding = (decide) => ({ createDispatcher: () => ({ submit() {}, decide }) });

test("submit and decide may return promises, and each is awaited before the next call", async () => {
  const plain = { createDispatcher: ({ machines }) => wspt.createDispatcher(machines) };
  const slow = {
    async createDispatcher(options) {
      const inner = plain.createDispatcher(options);
      return {
        submit: (job) => nextTurn().then(() => inner.submit(job)),
        decide: async (now) => inner.decide(now),
      };
    },
  };
  const outcome = await outcomeOf(slow);
  expect([outcome.cost, outcome.segments]).toEqual([5 + 30 + 9, (await outcomeOf(plain)).segments]);
});

test.each([
  [
    "loops",
    () => {
      for (;;);
    },
    /never returns/,
  ],
  ["never resolves", () => new Promise(() => {}), /never returns/],
  ["asks for ever", async (now) => ({ running: ["a"], until: now + 1e-12 }), /never returns/],
  ["rejects", async () => JSON.parse(""), /it throws: .*JSON/],
  ["resolves to nonsense", async () => 7, /returns 7 instead of/],
])("a dispatcher that %s is reported with the instance", async (_, decide, flaw) => {
  const failure = await outcomeOf(deciding(decide), { timeout: 0.3 });
  expect([failure.flaw, failure.jobs]).toEqual([expect.stringMatching(flaw), JOBS]);
});
