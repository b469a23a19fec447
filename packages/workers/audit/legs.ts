// A thread's side of an audit. This never comes through Redis, since it names modules to run.
import type { InputError } from "@rhostar/core";
import { policyFrom } from "@rhostar/io/policies";
import { Progress } from "@rhostar/kernel";
import type { Plugin } from "@rhostar/plugin/environment";
import {
  type LegRequest,
  readScope,
  runLeg,
  type Search,
  searchOf,
  type Tally,
} from "@rhostar/simulation/audit";
import { Effect } from "effect";
import { type AuditPlan, inflate } from "../pool/protocol.ts";

/** A thread serves only one audit. */
let search: Search | undefined;

export const runPlannedLeg = Effect.fnUntraced(function* (
  plan: AuditPlan,
  leg: LegRequest,
  plugins: readonly Plugin[],
): Effect.fn.Return<Tally, InputError> {
  search ??= yield* searchIn(plan, plugins);
  const { update } = yield* Progress;
  return yield* runLeg(search, leg, ({ instances }) => update({ positions: instances }));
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
