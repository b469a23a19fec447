import type { InputError, JobClass } from "@rhostar/core";
import { instanceCount, Progress } from "@rhostar/kernel";
import { Environment } from "@rhostar/plugin/environment";
import type { Job } from "@rhostar/runtime";
import { Effect, Result } from "effect";
import type { PolicyFailed, Trial } from "../replay/run.ts";
import { againstAtlas } from "./atlas.ts";
import { climb } from "./climb.ts";
import { auditAll } from "./exhaustive.ts";
import { type Case, caseOf, type Finding, worseOf } from "./finding.ts";
import { measure } from "./hindsight.ts";
import { auditSome, hasGridOptimum } from "./sampled.ts";
import type { Scope } from "./scope.ts";

export interface AuditLimits {
  readonly seconds?: number;
  /** With this and no time limit, one seed always gives one result. */
  readonly instances?: number;
}

/** A finite class with at most this many instances is tried whole. */
const MOST_INSTANCES = 2_000_000;

/** For how long a larger or endless class is searched, unless a limit is given. */
const DEFAULT_SECONDS = 8;

/** A kept instance is tried only once, so its optimum may take longer. */
const KEPT_JOBS = 10;

/**
 * Audits a policy on the instances of a scope. A policy that breaks a rule is a result.
 *
 * @param kept Instances from earlier audits, by name. They are tried first.
 */
export const auditOn = Effect.fnUntraced(function* (
  trial: Trial,
  { within, shape }: Scope,
  limits: AuditLimits,
  kept: ReadonlyMap<string, readonly Job[]> = new Map(),
): Effect.fn.Return<Result.Result<Finding, PolicyFailed>, InputError> {
  const searching = Effect.gen(function* () {
    const known: Case[] = [];
    const onGrid = within && hasGridOptimum(within.jobClass);
    for (const [regression, jobs] of kept) {
      known.push({
        ...caseOf(yield* Effect.fromResult(measure(trial, jobs, { few: KEPT_JOBS, onGrid }))),
        regression,
      });
    }
    if (within) {
      return known.reduce(
        worseOf,
        yield* Effect.provide(audit(trial, within.jobClass, limits), within.layer),
      );
    }
    known.push(...(yield* againstAtlas(trial)));
    return known.reduce(worseOf, yield* auditUnrestricted(trial, limits, shape));
  });
  return yield* searching.pipe(
    Effect.map((finding): Result.Result<Finding, PolicyFailed> => Result.succeed(finding)),
    Effect.catchTag("PolicyFailed", (failure) => Effect.succeed(Result.fail(failure))),
  );
});

/** Finds a policy's worst instance in a class. */
export const audit = Effect.fnUntraced(function* (
  trial: Trial,
  jobClass: JobClass,
  limits: AuditLimits = {},
): Effect.fn.Return<Finding, PolicyFailed, Environment> {
  const most = Math.min(limits.instances ?? Infinity, MOST_INSTANCES);
  const whole = jobClass.kind === "finite" && instanceCount(jobClass) <= most;
  const rules = yield* Environment;
  return yield* Effect.fromResult(
    whole
      ? auditAll(trial, jobClass, rules, yield* startClock({ ...limits, instances: Infinity }))
      : auditSome(trial, jobClass, rules, yield* startClock(limits)),
  );
});

/** Looks for a policy's worst instance among all on its machines. */
export function auditUnrestricted(
  trial: Trial,
  limits: AuditLimits = {},
  shape?: Scope["shape"],
): Effect.Effect<Finding, PolicyFailed> {
  return Effect.flatMap(startClock(limits), (mayGoOn) =>
    Effect.fromResult(climb(trial, mayGoOn, shape)),
  );
}

/** The result says whether one more instance may be tried after so many. */
function startClock({
  seconds,
  instances,
}: AuditLimits): Effect.Effect<(tried: number) => boolean> {
  return Effect.map(Progress, ({ update }) => {
    const allowed = seconds ?? (instances === undefined ? DEFAULT_SECONDS : Infinity);
    const deadline = performance.now() + 1000 * allowed;
    return (tried) => {
      update({ positions: tried });
      return tried < (instances ?? Infinity) && performance.now() < deadline;
    };
  });
}
