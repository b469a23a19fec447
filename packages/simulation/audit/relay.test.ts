import { Effect } from "effect";
import { expect, test } from "vitest";
import { wspt } from "../policies/mod.ts";
import { auditOn, searchOf } from "./audit.ts";
import { runLeg } from "./search.ts";
import { setUp } from "./trial.test-helper.ts";

/** Runs each leg on a search of its own, and ends them out of order. */
function crewOf(size, trial, scope, limits) {
  const crew = {
    size,
    asked: 0,
    legs: 0,
    isReady: Effect.sync(() => crew.asked++ > 0),
    run: (request) =>
      Effect.replicateEffect(Effect.yieldNow, (request.index * 7) % 5).pipe(
        Effect.andThen(searchOf(trial, scope, limits)),
        Effect.flatMap((search) => (crew.legs++, runLeg(search, request))),
        Effect.map(structuredClone),
      ),
  };
  return crew;
}

const fragile = {
  name: "fragile",
  createDispatcher({ machines }) {
    const inner = wspt.createDispatcher(machines);
    return {
      submit: (job) => (job.id === "4" && job.release === 3 ? JSON.parse("") : inner.submit(job)),
      decide: (now) => inner.decide(now),
    };
  },
};
const CLASS = { machines: 2, sizes: [1, 9], weights: [1, 9], maxJobs: 4, horizon: 3 };

test.each([
  ["a whole class", CLASS, "fifo", {}],
  ["a part of a class", { ...CLASS, maxJobs: 7 }, "ad-swpt", { instances: 777 }],
  ["all instances", { machines: 3 }, "delayed-swpt", { instances: 1234 }],
  ["a policy that fails late", CLASS, fragile, {}],
])("the audit of %s does not depend on who runs its legs", async (_, problem, policy, limits) => {
  const { trial, scope } = setUp(problem, policy);
  const alone = await Effect.runPromise(auditOn(trial, scope, limits));
  expect(alone.success?.instances).toBe(
    policy === fragile ? undefined : (limits.instances ?? 4844),
  );
  for (const size of [2, 3]) {
    const crew = crewOf(size, trial, scope, limits);
    expect(await Effect.runPromise(auditOn(trial, scope, limits, { crew }))).toEqual(alone);
    expect(crew.legs).toBeGreaterThan(1);
  }
});
