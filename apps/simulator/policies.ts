import { existsSync } from "node:fs";
import type { InvalidCertificate } from "@rhostar/checker";
import type { InputError, Objective } from "@rhostar/core";
import {
  isCommand,
  isPolicyFile,
  type LoadedPolicy,
  loadedRule,
  loadPolicy,
} from "@rhostar/io/policies";
import { positiveFlag, seedFlag } from "@rhostar/io/command-line";
import type { Plugin } from "@rhostar/plugin/environment";
import type { Machines } from "@rhostar/runtime";
import { lackOf, RULES } from "@rhostar/simulation/policies";
import { refuseMisfit, type Trial } from "@rhostar/simulation/replay";
import { Effect, type FileSystem, type Scope } from "effect";
import { Flag } from "effect/cli";

export const policyFlags = {
  names: Flag.String("policy").pipe(
    Flag.withMetavar("POLICY"),
    Flag.withDescription(
      "A rule's name, all, a map.json, a module, or exec:COMMAND; give several to compare them",
    ),
    Flag.atLeast(1),
  ),
  seed: seedFlag,
  timeout: positiveFlag(
    "timeout",
    "SECONDS",
    "How long one run of a module or a program may take (default: 10)",
  ),
};

export interface PolicyChoice {
  readonly names: readonly string[];
  readonly seed: string;
  readonly timeout?: number;
}

/** A name may be a list, as in `fifo,wspt`. A command, or the path of a file, is taken as it is. */
function listedIn(names: readonly string[]): string[] {
  return names.flatMap((name) => (isCommand(name) || existsSync(name) ? name : name.split(",")));
}

/** The files among some policies, which a command must not overwrite. */
export function filesOf(names: readonly string[]): string[] {
  return listedIn(names).filter((name) => !isCommand(name) && isPolicyFile(name));
}

/** The policies that a flag names, apart from `all`, which depends on the machines. */
export function loadPolicies(
  { names, timeout }: PolicyChoice,
  plugins: readonly Plugin[],
  flag = "--policy",
): Effect.Effect<
  LoadedPolicy[],
  InputError | InvalidCertificate,
  FileSystem.FileSystem | Scope.Scope
> {
  return Effect.forEach(
    listedIn(names).filter((name) => name !== "all"),
    (name) => loadPolicy(name, flag, plugins, { timeout, quiet: true }),
  );
}

/** Pairs each policy with the machines, and refuses one that does not apply to them. */
export const trialsOf = Effect.fnUntraced(function* (
  policies: readonly LoadedPolicy[],
  { names, seed }: PolicyChoice,
  machines: Machines,
  objective?: Objective,
): Effect.fn.Return<(Trial & { readonly policy: LoadedPolicy })[], InputError> {
  for (const policy of policies) yield* refuseMisfit(policy, machines);
  const all = listedIn(names).includes("all")
    ? RULES.filter((rule) => !lackOf(rule, machines))
    : [];
  return [...policies, ...all.map(loadedRule)].map((policy) => ({
    policy,
    machines,
    objective,
    seed,
  }));
});
