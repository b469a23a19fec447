/**
 * rhostar as a library, for Effect. Each function fails with a tagged error, for `Effect.catchTag`.
 * `rhostar` has the same functions with promises. docs/reference/library.md is the guide.
 *
 * @module
 */
import { recoverInputError } from "@rhostar/core";
import { VERSION } from "@rhostar/kernel";
import { asMap, generate as compile, type Verdict, verdictOf } from "@rhostar/methods";
import type { Job } from "@rhostar/runtime";
import type { AuditResult } from "@rhostar/simulation/audit";
import type { Replay } from "@rhostar/simulation/replay";
import { Effect } from "effect";
import {
  certificateOf,
  environmentsOf,
  GENERATE_OPTIONS,
  readOptions,
  VERIFY_OPTIONS,
} from "./arguments.ts";
import { searchFor } from "./search.ts";
import { auditOf, simulateWith } from "./testing.ts";
import type {
  AuditOptions,
  CertificateInput,
  GenerateOptions,
  Policy,
  ProblemInput,
  RhostarError,
  SearchOptions,
  SearchResult,
  SimulateOptions,
  VerifyOptions,
} from "./types.ts";

export type * from "./public-types.ts";

/**
 * Computes a near-optimal online algorithm, and proves bounds on its ratio. Interrupting it ends
 * its threads.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Effect } from "effect";
 * import { search } from "rhostar/effect";
 *
 * await Effect.gen(function* () {
 *   const { upper, upperCovers } = yield* search({ unrestricted: true, machines: 8 });
 *   assert.deepEqual([upper, upperCovers], ["179/100", "all"]);
 * }).pipe(Effect.runPromise);
 * ```
 */
export function search(
  problem: ProblemInput,
  options: SearchOptions = {},
): Effect.Effect<SearchResult, RhostarError> {
  return recoverInputError(searchFor(problem, options));
}

/**
 * Checks a map or an adversary. A false claim is a result, and no failure.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Effect } from "effect";
 * import { search, verify } from "rhostar/effect";
 *
 * await Effect.gen(function* () {
 *   const { map = "" } = yield* search({ unrestricted: true });
 *   const verdict = yield* verify({ ...JSON.parse(map), ratio: "3/2" });
 *   assert.equal(verdict.valid, false);
 * }).pipe(Effect.runPromise);
 * ```
 */
export function verify(
  certificate: CertificateInput,
  options: VerifyOptions = {},
): Effect.Effect<Verdict, RhostarError> {
  return Effect.gen(function* () {
    const given = yield* readOptions(options, VERIFY_OPTIONS);
    const { plugins } = yield* environmentsOf(given.plugins);
    return yield* verdictOf(
      yield* certificateOf(certificate, "certificate"),
      plugins,
      given.strict,
    );
  });
}

/**
 * Checks a map, and compiles it into the text of a TypeScript module that imports nothing.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Effect } from "effect";
 * import { generate, search } from "rhostar/effect";
 *
 * await Effect.gen(function* () {
 *   const { map = "" } = yield* search({ unrestricted: true });
 *   assert.match(yield* generate(map), /export function createDispatcher/);
 * }).pipe(Effect.runPromise);
 * ```
 */
export function generate(
  map: CertificateInput,
  options: GenerateOptions = {},
): Effect.Effect<string, RhostarError> {
  return Effect.gen(function* () {
    const given = yield* readOptions(options, GENERATE_OPTIONS);
    const { plugins } = yield* environmentsOf(given.plugins);
    const read = yield* asMap(yield* certificateOf(map, "map"), "map");
    return yield* compile(read, { version: VERSION, families: plugins, pool: given.pool });
  });
}

/**
 * Runs a policy on a job list, which may be the text of a job file, or against an adversary.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Effect } from "effect";
 * import { simulate } from "rhostar/effect";
 *
 * await Effect.gen(function* () {
 *   const { ratio } = yield* simulate([{ id: "a", release: 0, size: 1 }], "delayed-swpt");
 *   assert.equal(ratio, 2);
 * }).pipe(Effect.runPromise);
 * ```
 */
export function simulate(
  jobs: readonly (Job | (Job & Record<string, unknown>))[] | CertificateInput,
  policy: Policy,
  options: SimulateOptions = {},
): Effect.Effect<Replay, RhostarError> {
  return simulateWith(jobs, policy, options);
}

/**
 * Finds a policy's worst instance, in a class or among all.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { Effect } from "effect";
 * import { audit } from "rhostar/effect";
 *
 * await Effect.gen(function* () {
 *   const problem = { sizes: [1, 4], maxJobs: 3, horizon: 4 };
 *   const { passed, ratio } = yield* audit(problem, "delayed-swpt", { maxRatio: 1.5 });
 *   assert.deepEqual([passed, ratio], [false, "2"]);
 * }).pipe(Effect.runPromise);
 * ```
 */
export function audit(
  problem: ProblemInput,
  policy: Policy,
  options: AuditOptions = {},
): Effect.Effect<AuditResult, RhostarError> {
  return auditOf(problem, policy, options);
}
