import { InvalidCertificate } from "@rhostar/checker";
import { InputError } from "@rhostar/core";
import { TooLarge } from "@rhostar/kernel";
import { Effect } from "effect";
import { expect, test } from "vitest";
import { firstLimit } from "./limits.ts";
import { makeWorkerPool } from "./make-pool.ts";
import { exhaustion, failureOf, flatten, inflate, plainFailure } from "./protocol.ts";

test("a pool fails when one worker does, and ends the others with its scope", async () => {
  const ended = [];
  const run = ([{ worker }]) =>
    worker === 2
      ? Effect.fail(new TooLarge({ message: "full" }))
      : Effect.onInterrupt(Effect.never, () => Effect.sync(() => ended.push(worker)));
  const failure = await Effect.gen(function* () {
    const pool = yield* makeWorkerPool({ size: 3, takesAllTasks: false }, run);
    for (const worker of [1, 2, 3]) pool.spawn([{ worker }]);
    return yield* Effect.flip(pool.failure);
  }).pipe(Effect.scoped, Effect.runPromise);
  expect([failure.message, ended.sort()]).toEqual(["full", [1, 3]]);
});

test.each([
  ["time", { seconds: 0.001, megabytes: Infinity }],
  ["memory", { megabytes: 1 }],
  ["interrupt", { megabytes: Infinity, signal: AbortSignal.abort() }],
])("a limit says that it was %s", async (by, limits) => {
  expect(await Effect.runPromise(firstLimit(limits))).toMatchObject({ by });
});

test.each([
  new InputError({ source: "--machines", reason: "too many" }),
  new InvalidCertificate({ flaw: "forged" }),
  exhaustion(new RangeError("Maximum call stack size exceeded")),
])("$_tag crosses to another thread as itself", (failure) => {
  const arrived = failureOf(structuredClone(plainFailure(failure)));
  expect([arrived.constructor, arrived.message]).toEqual([failure.constructor, failure.message]);
});

test("a statement still knows where its fields came from", () => {
  const statement = {
    values: { machines: 2 },
    sourceOf: (field) => (field === "machines" ? "--machines" : "a.yaml"),
  };
  const { values, sourceOf } = inflate(structuredClone(flatten(statement)));
  expect([values, sourceOf("machines"), sourceOf("sizes")]).toEqual([
    { machines: 2 },
    "--machines",
    "a.yaml",
  ]);
});
