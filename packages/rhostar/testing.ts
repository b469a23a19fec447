import * as NodeFileSystem from "@effect/platform-node-shared/NodeFileSystem";
import { check, type InvalidCertificate } from "@rhostar/checker";
import { namedMachinesOf } from "@rhostar/codegen";
import { countField, type InputError, Ratio, readFields, recoverInputError } from "@rhostar/core";
import { parseJobs, warn, withSavedSetting } from "@rhostar/io";
import { inRealTime } from "@rhostar/io/policies";
import { adversaryIn } from "@rhostar/methods";
import { type AuditResult, auditResultOf, readScope } from "@rhostar/simulation/audit";
import {
  jobFieldsOn,
  machinesFor,
  objectiveFor,
  playAgainst,
  type PolicyFailed,
  readClosing,
  refuseMisfit,
  replay,
  type Replay,
  withDurations,
  workloadOf,
} from "@rhostar/simulation/replay";
import { auditOnThreads } from "@rhostar/workers";
import { Effect, type FileSystem, Predicate, Schema, type Scope } from "effect";
import {
  environmentsOf,
  option,
  POLICY_OPTIONS,
  policyOf,
  positive,
  readOptions,
  statementOf,
  textOf,
} from "./arguments.ts";

type Needs = FileSystem.FileSystem | Scope.Scope;

/** Ends the programs and threads that an effect has started, when it ends. */
function selfContained<A, E>(effect: Effect.Effect<A, E, Needs>): Effect.Effect<A, E | InputError> {
  return effect.pipe(
    Effect.scoped,
    Effect.provide(NodeFileSystem.layer),
    recoverInputError,
    inRealTime,
  );
}

const SIMULATE_OPTIONS = {
  ...POLICY_OPTIONS,
  origin: option(Schema.Union([Schema.String, Schema.Finite]), '"first", a number or a timestamp'),
  columns: option(Schema.Record(Schema.String, Schema.String), "a header for each field"),
};

export const simulateWith = Effect.fnUntraced(function* (
  input: unknown,
  chosen: unknown,
  options: unknown,
): Effect.fn.Return<Replay, InputError | InvalidCertificate | PolicyFailed, Needs> {
  const all = yield* statementOf(options, "options");
  const {
    seed = 0,
    timeout,
    plugins: given,
    ...reading
  } = yield* readFields(all, SIMULATE_OPTIONS);
  const { plugins } = yield* environmentsOf(given);
  const policy = yield* policyOf(chosen, plugins, timeout);
  const text = yield* textOf(input, "jobs");
  const adversary = yield* adversaryIn(text, "adversary");

  const fields = Object.entries(all.values).filter(
    ([name]) => !Object.hasOwn(SIMULATE_OPTIONS, name),
  );
  const named = adversary ? namedMachinesOf(adversary, plugins) : policy.machines;
  const others = { ...all, values: Object.fromEntries(fields) };
  const { close, rest: stated } = yield* readClosing(others, plugins, !!adversary);
  const statement = adversary ? stated : withSavedSetting(stated, text, "jobs");
  const machines = yield* machinesFor(named, statement, plugins);
  yield* refuseMisfit(policy, machines);
  const objective = yield* objectiveFor(statement, plugins, [policy], adversary?.class);
  const trial = { policy, machines, objective, close, seed: String(seed) };
  if (adversary) {
    return yield* Effect.andThen(check(adversary, plugins), playAgainst(adversary, trial));
  }
  const list = yield* parseJobs(text, "jobs", jobFieldsOn(machines), reading);
  for (const note of list.notes) warn("jobs", note);
  const jobs = yield* withDurations(list.jobs, machines, "jobs");
  return yield* replay(trial, yield* workloadOf(jobs, machines, "jobs", objective));
}, selfContained);

const AUDIT_OPTIONS = {
  ...POLICY_OPTIONS,
  maxRatio: option(Ratio, "a number from 1 up"),
  timeLimit: positive,
  instances: countField("", 1, 1e9),
  against: option(Schema.Unknown, "a policy"),
  threads: countField("", 1, 1024),
};

export const auditOf = Effect.fnUntraced(function* (
  problem: unknown,
  chosen: unknown,
  options: unknown,
): Effect.fn.Return<AuditResult, InputError | InvalidCertificate, Needs> {
  const given = yield* readOptions(options, AUDIT_OPTIONS);
  const { plugins, sources } = yield* environmentsOf(given.plugins);
  const statement = yield* statementOf(problem, "problem");
  const policy = yield* policyOf(chosen, plugins, given.timeout);
  const against =
    given.against === undefined
      ? undefined
      : yield* policyOf(given.against, plugins, given.timeout, "against");
  const named = against ? [policy, against] : [policy];
  const scope = yield* readScope(statement, plugins, named);
  const { machines, objective } = scope;
  for (const own of named) yield* refuseMisfit(own, machines);
  const trial = { policy, against, machines, objective, seed: String(given.seed ?? 0) };
  const limits = { seconds: given.timeLimit, instances: given.instances };
  // A plugin that is an object cannot be sent to another thread.
  const threads = (given.plugins ?? []).every(Predicate.isString) ? given.threads : 1;
  const request = { statement, scope, trial, named, limits, sources, threads };
  const outcome = yield* auditOnThreads({ ...request, timeout: given.timeout });
  return auditResultOf(trial, outcome, scope, given.maxRatio);
}, selfContained);
