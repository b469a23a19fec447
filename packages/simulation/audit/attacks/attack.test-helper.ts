import { parseCertificate } from "@rhostar/checker";
import { machinesOf } from "@rhostar/codegen";
import { approximate, statementFrom } from "@rhostar/core";
import { BUILT_IN } from "@rhostar/env-built-in";
import { solve } from "@rhostar/methods";
import { Effect, Result } from "effect";
import { expect } from "vitest";
import { costOf } from "../../optimum/cost.ts";
import { trackAll } from "../../optimum/schedule.ts";
import { policyOfMap } from "../../replay/policy.ts";
import { worstFound } from "../audit.ts";

/** The checked map that a search finds for every instance on some machines. */
export async function provedFor(fields) {
  const statement = statementFrom({ ...fields, unrestricted: true });
  const { proofs } = await Effect.runPromise(solve(statement, undefined, { plugins: BUILT_IN }));
  return Effect.runSync(parseCertificate(proofs.map, "map"));
}

/** The worst ratio that a seeded climb finds. Its offline schedule is checked to be feasible. */
export function climbed(policy, machines, instances) {
  const trial = { policy, machines, seed: "0" };
  const { ratio, jobs, offline } = Effect.runSync(worstFound(trial, {}, { instances }));
  const trackedJobs = Effect.runSync(trackAll(jobs, machines, "jobs"));
  expect(Result.getOrThrow(costOf(offline.segments, trackedJobs, machines))).toBe(offline.cost);
  return approximate(ratio);
}

/** The same for a map, which must keep its ratio. */
export function attacked(map, instances = 4000) {
  const machines = machinesOf(map.class);
  const ratio = climbed(policyOfMap("the map", map), machines, instances);
  expect(ratio).toBeLessThanOrEqual(approximate(map.ratio));
  return ratio;
}
