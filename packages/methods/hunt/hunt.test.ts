import { holdsUnweighted, parseCertificate } from "@rhostar/checker";
import { BUILT_IN } from "@rhostar/env-built-in";
import { Effect } from "effect";
import { expect, test } from "vitest";
import { confirm } from "../scheme/confirm.ts";
import { recordsOf } from "./records.test-helper.ts";
import { runTrial } from "./trial.ts";

test("each record is proved and beats the last, and on one machine they stay below 2", async () => {
  const records = await recordsOf({ environment: "related", speeds: [1] }, 400);
  for (const [index, record] of records.entries()) {
    await Effect.runPromise(confirm(record, BUILT_IN));
    expect(record.lower.gt(records[index - 1]?.lower ?? 1)).toBe(true);
  }
  const { lower } = records.at(-1);
  expect([lower.gt(1.9), lower.lt(2)]).toEqual([true, true]);
});

test("a hunt that starts from a class keeps what that forces", async () => {
  const types = [{ size: 4 }, { size: 0, weight: 1000 }];
  const records = await recordsOf({ types, horizon: 4, maxJobs: 2 }, 20);
  expect(records.at(-1).lower.gte(1.75)).toBe(true);
});

test("on one rigid machine, which is the plain one, it nears 2 from below", async () => {
  const { lower } = (await recordsOf({ environment: "rigid" }, 300)).at(-1);
  expect([lower.gt(1.8), lower.lt(2)]).toEqual([true, true]);
});

test("under a model a hunt keeps the times of its class, and its job fields", async () => {
  const types = [{ size: 4 }, { size: 1, weight: 5, width: 2 }];
  const rigid = { environment: "rigid", machines: 2, types, horizon: 3, maxJobs: 3 };
  expect((await recordsOf(rigid, 1)).at(-1).lower.toFraction()).toBe("3/2");
  const breaks = [{ machine: 0, from: 6, to: 8 }];
  const paused = { environment: "breaks", breaks, sizes: ["1/2", 3], horizon: 4, maxJobs: 3 };
  expect((await recordsOf(paused, 1)).at(-1).lower.toFraction()).toBe("21/17");
});

test.each([
  [{ objective: "power", exponent: 2 }, 250, 3, 4],
  [{ machines: 2 }, 100, 1.675, 2.11],
  [{ machines: 3 }, 200, 1.57, 2.11],
  [{ preemptive: true }, 8, 1.1, 1.2259],
])(
  "a hunt for %j of %d trials gets above %d, and stays below the published %d",
  async (fields, trials, least, most) => {
    const { lower } = (await recordsOf(fields, trials)).at(-1);
    expect([lower.gt(least), lower.lt(most)]).toEqual([true, true]);
  },
);

test.each([
  [{}, 4, 2, 2],
  [{ machines: 2 }, 40, 1.546, 1.5465],
  [{ machines: 2, preemptive: true }, 8, 1.07, 1.25],
  [
    { randomized: true, types: [{ size: 20 }, { size: 0, weight: 9999 }], horizon: 20, maxJobs: 2 },
    1,
    1.55,
    1.582,
  ],
])(
  "a hunt for %j of %d trials proves %d to %d without weights",
  async (fields, trials, least, most) => {
    const { lower, proofs } = (await recordsOf(fields, trials, { unweighted: true })).at(-1);
    expect([lower.gte(least), lower.lte(most)]).toEqual([true, true]);
    expect(holdsUnweighted(Effect.runSync(parseCertificate(proofs.adversary, "hunt")))).toBe(true);
  },
);

test("a worker that boasts gains nothing by it", async () => {
  const beaten = { threshold: 1.9, ratio: 2 };
  const boast = ({ trial }) => ({ ...runTrial(trial), ...(trial.size === 24 && { beaten }) });
  const pool = { size: 1, spawn: (tasks, onDone) => onDone(tasks.map(boast)) };
  const records = await recordsOf({ objective: "makespan", machines: 2 }, 6, { pool });
  expect(records.map(({ trial }) => trial)).toEqual([2, 6]);
  expect(records.at(-1).lower.lt(1.382)).toBe(true);
});
