import type { InputError } from "@rhostar/core";
import { auditOn, type AuditTrial, type Finding, type Scope } from "@rhostar/simulation/audit";
import type { PolicyFailed } from "@rhostar/simulation/replay";
import { Effect, type Result } from "effect";
import { auditCrew, type CrewOptions } from "./crew.ts";

interface AuditRequest extends CrewOptions {
  readonly trial: AuditTrial & CrewOptions["trial"];
  /** What the statement and the named policies come to. */
  readonly scope: Scope;
  /** Instances from earlier audits, by name. */
  readonly kept?: ReadonlyMap<string, Finding["jobs"]>;
}

/** Audits a policy with as many threads as can help. They end with the audit. */
export function auditOnThreads(
  request: AuditRequest,
): Effect.Effect<Result.Result<Finding, PolicyFailed>, InputError> {
  const { trial, scope, limits, kept } = request;
  return Effect.scoped(
    Effect.flatMap(auditCrew(request), (crew) => auditOn(trial, scope, limits, { kept, crew })),
  );
}
