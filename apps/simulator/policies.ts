import { existsSync } from "node:fs";
import type { InvalidCertificate } from "@rhostar/checker";
import type { InputError, Objective } from "@rhostar/core";
import { blame, loadMap, loadModule } from "@rhostar/io";
import { positiveFlag, seedFlag } from "@rhostar/io/command-line";
import { verify } from "@rhostar/methods";
import type { Plugin } from "@rhostar/plugin/environment";
import type { Machines } from "@rhostar/runtime";
import { lackOf, provenOf, RULES } from "@rhostar/simulation/policies";
import {
  modulePolicy,
  namedPolicy,
  policyOfMap,
  refuseMisfit,
  rulePolicy,
  type RunnablePolicy,
  type Trial,
} from "@rhostar/simulation/replay";
import { Effect, type FileSystem } from "effect";
import { Flag } from "effect/cli";

export const policyFlags = {
  names: Flag.String("policy").pipe(
    Flag.withMetavar("RULE|FILE"),
    Flag.withDescription(
      "A rule's name, all, a map.json or a module; give several to compare them",
    ),
    Flag.atLeast(1),
  ),
  seed: seedFlag,
  timeout: positiveFlag(
    "timeout",
    "SECONDS",
    "How long one run of a module may take (default: 10)",
  ),
};

export interface PolicyChoice {
  readonly names: readonly string[];
  readonly seed: string;
  readonly timeout?: number;
}

const isFile = (name: string): boolean => /\.(json|gz|[cm]?[jt]s)$/i.test(name);

/** Sends what is written to standard output to standard error, until the result is called. */
function divertOutput(): () => void {
  const { write } = process.stdout;
  process.stdout.write = process.stderr.write.bind(process.stderr);
  return () => void (process.stdout.write = write);
}

/** What a module logs must not get into the command's output, which may be JSON. */
function quietly(policy: RunnablePolicy): RunnablePolicy {
  const watch = <T>(run: () => T): T => {
    const restore = divertOutput();
    try {
      return policy.watch ? policy.watch(run) : run();
    } finally {
      restore();
    }
  };
  return { ...policy, watch };
}

/** The policies that the flags name, apart from `all`, which depends on the machines. */
export function loadPolicies(
  { names, timeout }: PolicyChoice,
  plugins: readonly Plugin[],
): Effect.Effect<RunnablePolicy[], InputError | InvalidCertificate, FileSystem.FileSystem> {
  const load = Effect.fnUntraced(function* (name: string) {
    if (!isFile(name)) return yield* namedPolicy(name, "--policy");
    if (/[jt]s$/i.test(name)) {
      const exports = yield* Effect.acquireUseRelease(
        Effect.sync(divertOutput),
        () => loadModule(name),
        (restore) => Effect.sync(restore),
      );
      return quietly(yield* modulePolicy(name, exports, timeout));
    }
    const map = yield* loadMap(name);
    yield* Effect.mapError(verify(map, plugins), blame(name));
    return policyOfMap(name, map, plugins);
  });
  const listed = names.flatMap((name) =>
    isFile(name) && existsSync(name) ? name : name.split(","),
  );
  return Effect.forEach(
    listed.filter((name) => name !== "all"),
    load,
  );
}

/** Pairs each policy with the machines, and refuses one that does not apply to them. */
export const trialsOf = Effect.fnUntraced(function* (
  policies: readonly RunnablePolicy[],
  { names, seed }: PolicyChoice,
  machines: Machines,
  objective?: Objective,
): Effect.fn.Return<Trial[], InputError> {
  for (const policy of policies) yield* refuseMisfit(policy, machines);
  const all = names.some((name) => name.split(",").includes("all"))
    ? RULES.filter((rule) => !lackOf(rule, machines))
    : [];
  return [...policies, ...all.map(rulePolicy)].map((policy) => ({
    policy,
    machines,
    objective,
    seed,
  }));
});

/** What is published about a rule on these machines, in words. */
export function describeProven({ policy: { rule }, machines, objective }: Trial): string {
  const ratios = rule ? provenOf(rule, machines, objective?.name) : [];
  const words = ratios.map(
    ({ ratio, unweighted, source }) =>
      `${Math.ceil(ratio * 1e4 - 1e-6) / 1e4}${unweighted ? " if unweighted" : ""} (${source})`,
  );
  return words.join("; ") || "none here";
}
