import { statementFrom } from "@rhostar/core";
import { BUILT_IN } from "@rhostar/env-built-in";
import { WorkerPool } from "@rhostar/kernel";
import { Effect } from "effect";
import { BoundsListener } from "../scheme/bounds-so-far.ts";
import { hunt } from "./hunt.ts";

/** The lower bounds that a seeded hunt reports, in their order. */
export async function recordsOf(fields, trials, { pool = { size: 0 }, ...options } = {}) {
  const records = [];
  await hunt(statementFrom(fields), { plugins: BUILT_IN, seed: "7", trials, ...options }).pipe(
    Effect.provideService(BoundsListener, (bounds) => bounds.lower && records.push(bounds)),
    Effect.provideService(WorkerPool, pool),
    Effect.runPromise,
  );
  return records;
}
