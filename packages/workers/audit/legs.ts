// A thread's side of an audit. This never comes through Redis, since it names modules to run.
import type { InputError } from "@rhostar/core";
import { policyFrom, type PolicySource } from "@rhostar/io/policies";
import type { Plugin } from "@rhostar/plugin/environment";
import {
  type AuditLimits,
  type LegRequest,
  readScope,
  runLeg,
  type Search,
  searchOf,
  type Tally,
} from "@rhostar/simulation/audit";
import type { PolicyClaims } from "@rhostar/simulation/replay";
import { Effect } from "effect";
import { inflate, type PlainStatement } from "../pool/protocol.ts";

/** All that it takes to make the same search as the thread that leads the audit. */
export interface AuditPlan {
  readonly statement: PlainStatement;
  readonly policy: PolicySource;
  readonly against?: PolicySource;
  readonly named: readonly PolicyClaims[];
  readonly seed: string;
  readonly limits: AuditLimits;
}

/** A thread serves only one audit. */
let search: Search | undefined;

export const runPlannedLeg = Effect.fnUntraced(function* (
  plan: AuditPlan,
  leg: LegRequest,
  plugins: readonly Plugin[],
): Effect.fn.Return<Tally, InputError> {
  search ??= yield* searchIn(plan, plugins);
  return yield* runLeg(search, leg);
});

const searchIn = Effect.fnUntraced(function* (plan: AuditPlan, plugins: readonly Plugin[]) {
  const scope = yield* readScope(inflate(plan.statement), plugins, plan.named);
  const policy = yield* policyFrom(plan.policy, plugins);
  const against = plan.against && (yield* policyFrom(plan.against, plugins));
  const { machines, objective } = scope;
  return yield* searchOf(
    { policy, against, machines, objective, seed: plan.seed },
    scope,
    plan.limits,
  );
});
