import type { InputError } from "@rhostar/core";
import { instanceCount } from "@rhostar/kernel";
import { Environment } from "@rhostar/plugin/environment";
import type { Job } from "@rhostar/runtime";
import { Effect, Result } from "effect";
import { refuseUnfit } from "../optimum/hindsight.ts";
import type { PolicyFailed } from "../replay/run.ts";
import { againstAtlas } from "./atlas.ts";
import { hasGridOptimum } from "./board.ts";
import { climbsAmongAll } from "./climb.ts";
import { wholeClass } from "./exhaustive.ts";
import { type AuditTrial, type Case, caseOf, type Finding, worseOf } from "./finding.ts";
import { measure, outcomeOf } from "./measure.ts";
import { type Budget, type Crew, relay } from "./relay.ts";
import { climbsInClass } from "./sampled.ts";
import type { Scope } from "./scope.ts";
import type { Search } from "./search.ts";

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

export interface AuditAids {
  /** Instances from earlier audits, by name. They are tried first. */
  readonly kept?: ReadonlyMap<string, readonly Job[]>;
  readonly crew?: Crew;
}

/** Audits a policy on the instances of a scope. A policy that breaks a rule is a result. */
export const auditOn = Effect.fnUntraced(function* (
  trial: AuditTrial,
  scope: Scope,
  limits: AuditLimits,
  { kept = new Map(), crew }: AuditAids = {},
): Effect.fn.Return<Result.Result<Finding, PolicyFailed>, InputError> {
  const { within } = scope;
  const searching = Effect.gen(function* () {
    const known: Case[] = [];
    const onGrid = within && hasGridOptimum(within.jobClass);
    for (const [regression, jobs] of kept) {
      known.push({
        ...caseOf(yield* measure(trial, jobs, { few: KEPT_JOBS, onGrid })),
        regression,
      });
    }
    if (!within) known.push(...(yield* againstAtlas(trial)));
    const worst = known.reduce(worseOf, yield* worstFound(trial, scope, limits, crew));
    // A class has had this proved. Without it, an offline schedule would not be known to be optimal.
    if (trial.objective) yield* refuseUnfit(trial.objective, worst.jobs, trial.machines, "audit");
    return { ...worst, repeats: yield* repeats(trial, worst) };
  });
  return yield* searching.pipe(
    Effect.map((finding): Result.Result<Finding, PolicyFailed> => Result.succeed(finding)),
    Effect.catchTag("PolicyFailed", (failure) => Effect.succeed(Result.fail(failure))),
  );
});

/** Whether the policies cost as much on a case when they are run again. Ours always do. */
const repeats = Effect.fnUntraced(function* (trial: AuditTrial, { jobs, cost, offline }: Case) {
  for (const [policy, before] of [
    [trial.policy, cost],
    [trial.against, offline.cost],
  ] as const) {
    if (policy?.host && (yield* outcomeOf({ ...trial, policy }, jobs)).cost !== before) {
      return false;
    }
  }
  return true;
});

/** The search alone, without the instances that are known beforehand. */
export const worstFound = Effect.fnUntraced(function* (
  trial: AuditTrial,
  scope: Pick<Scope, "within" | "shape">,
  limits: AuditLimits = {},
  crew?: Crew,
): Effect.fn.Return<Finding, InputError | PolicyFailed> {
  const search = yield* searchOf(trial, scope, limits);
  return yield* relay(search, budgetOf(search, limits), crew);
});

/** The search that an audit makes. With the same arguments, it has the same legs on every thread. */
export const searchOf = Effect.fnUntraced(function* (
  trial: AuditTrial,
  { within, shape }: Pick<Scope, "within" | "shape">,
  { instances = Infinity }: AuditLimits,
): Effect.fn.Return<Search, InputError> {
  if (!within) return climbsAmongAll(trial, shape);
  const { jobClass, layer } = within;
  const rules = yield* Effect.provide(Effect.service(Environment), layer);
  return jobClass.kind === "finite" &&
    instanceCount(jobClass) <= Math.min(instances, MOST_INSTANCES)
    ? wholeClass(trial, jobClass, rules)
    : climbsInClass(trial, jobClass, rules);
});

function budgetOf({ legs }: Search, { seconds, instances }: AuditLimits): Budget {
  const ends = legs < Infinity || instances !== undefined;
  return {
    seconds: seconds ?? (ends ? Infinity : DEFAULT_SECONDS),
    instances: instances ?? Infinity,
  };
}
