import { Effect } from "effect";
import { expect, test } from "vitest";
import { worstFound } from "./audit.ts";
import { ratioValueOf } from "./finding.ts";
import { shrink } from "./shrink.ts";
import { Spectator } from "./spectator.ts";
import { setUp } from "./trial.test-helper.ts";

async function watched(effect) {
  const seen = [];
  const spectator = (stage, { ratio, jobs }) => seen.push({ stage, ratio, jobs: jobs.length });
  return {
    result: await Effect.runPromise(Effect.provideService(effect, Spectator, spectator)),
    seen,
  };
}

test("a spectator sees the ratio rise to the finding's, and changes nothing", async () => {
  const { trial, scope } = setUp({ machines: 2 }, "delayed-swpt");
  const search = worstFound(trial, scope, { instances: 200 });
  const { result, seen } = await watched(search);
  expect(result).toEqual(await Effect.runPromise(search));
  const ratios = seen.map(({ ratio }) => Number(ratio.toFixed(6)));
  expect(ratios).toEqual(ratios.toSorted((a, b) => a - b));
  expect(ratios[0]).toBeLessThan(ratios.at(-1));
  expect(ratios.at(-1)).toBeCloseTo(ratioValueOf(result), 1);
});

test("a spectator sees each reduction that is kept", async () => {
  const attempt = (jobs) => Effect.succeed({ jobs, ratio: jobs.length < 2 ? 1 : 3 });
  const shrinking = shrink(
    { jobs: [1, 2, 3, 4], ratio: 3 },
    ({ jobs }) => [jobs.slice(1)],
    attempt,
    (smaller, worst) => smaller.ratio >= worst.ratio,
  );
  expect((await watched(shrinking)).seen).toEqual([
    { stage: "shrink", ratio: 3, jobs: 3 },
    { stage: "shrink", ratio: 3, jobs: 2 },
  ]);
});
