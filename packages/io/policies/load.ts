import { type AlgorithmMap, type InvalidCertificate, parseCertificate } from "@rhostar/checker";
import type { InputError } from "@rhostar/core";
import { asMap, verify } from "@rhostar/methods";
import type { Plugin } from "@rhostar/plugin/environment";
import type { Rule } from "@rhostar/simulation/policies";
import {
  modulePolicy,
  namedPolicy,
  policyOfMap,
  rulePolicy,
  type RunnablePolicy,
} from "@rhostar/simulation/replay";
import { Effect, type FileSystem, type Scope } from "effect";
import { blame } from "../certificates.ts";
import { readText } from "../files.ts";
import { loadModule } from "../modules.ts";
import { warn } from "../terminal.ts";
import { hostWithin, unwatched, watch } from "./host.ts";
import { divertOutput, quietly } from "./output.ts";
import { EXEC, programPolicy } from "./program.ts";
import { isQueueModule, queuePolicy } from "./queue.ts";
import { loadingForVirtualTime } from "./virtual-time.ts";

/** How many seconds one run of a module or a program may take, unless the user says. */
export const TIMEOUT = 10;

/** Plain data from which another thread can make the same policy. */
export type PolicySource =
  | { readonly kind: "rule"; readonly name: string }
  | { readonly kind: "module"; readonly name: string; readonly options: LoadOptions }
  /** It has been checked. */
  | { readonly kind: "map"; readonly name: string; readonly text: string };

export interface LoadedPolicy extends RunnablePolicy {
  /** A program has none, since one process is to serve all runs. Nor has a module that is an object. */
  readonly source?: PolicySource;
}

export interface LoadOptions {
  readonly timeout?: number;
  /** Whether to keep what a module prints from standard output. */
  readonly quiet?: boolean;
}

export const isCommand = (name: string): boolean => name.startsWith(EXEC);

export const isPolicyFile = (name: string): boolean => /\.(json|gz|[cm]?[jt]s)$/i.test(name);

/** The policy that a user names: a classic rule, a map, a module, or a program, which ends with the scope. */
export const loadPolicy = Effect.fnUntraced(function* (
  name: string,
  field: string,
  plugins: readonly Plugin[],
  options: LoadOptions,
): Effect.fn.Return<
  LoadedPolicy,
  InputError | InvalidCertificate,
  FileSystem.FileSystem | Scope.Scope
> {
  if (isCommand(name)) return yield* programPolicy(name, options.timeout ?? TIMEOUT);
  if (!isPolicyFile(name)) {
    return { ...(yield* namedPolicy(name, field)), source: { kind: "rule", name } };
  }
  if (!/[jt]s$/i.test(name)) {
    return yield* Effect.catchTag(
      checkedMap(name, yield* readText(name), plugins),
      "InvalidCertificate",
      (flaw) => Effect.fail(blame(name)(flaw)),
    );
  }
  const exports = yield* importPolicy(name, options);
  noteRivals(name, exports);
  return {
    ...(yield* policyOfModule(name, exports, options)),
    source: { kind: "module", name, options },
  };
});

export function loadedRule(rule: Rule): LoadedPolicy {
  return { ...rulePolicy(rule), source: { kind: "rule", name: rule.name } };
}

/** Checks the text of a map, and makes a policy of it. */
export const checkedMap = Effect.fnUntraced(function* (
  name: string,
  text: string,
  plugins: readonly Plugin[],
  source = name,
): Effect.fn.Return<LoadedPolicy, InputError | InvalidCertificate> {
  const map = yield* mapIn(text, source);
  yield* verify(map, plugins);
  return { ...policyOfMap(name, map, plugins), source: { kind: "map", name, text } };
});

/** Makes again, on another thread, a policy that `loadPolicy` has made. If it loops, end that thread. */
export function policyFrom(
  source: PolicySource,
  plugins: readonly Plugin[],
): Effect.Effect<RunnablePolicy, InputError> {
  const { name } = source;
  switch (source.kind) {
    case "rule":
      return namedPolicy(name, "policy");
    case "map":
      return Effect.map(mapIn(source.text, name), (map) => policyOfMap(name, map, plugins));
    case "module":
      return Effect.flatMap(importPolicy(name, source.options), (exports) =>
        policyOfModule(name, exports, source.options, unwatched),
      );
  }
}

/** The policy that a module exports: a dispatcher, a priority or a queue, in that order. */
export function policyOfModule(
  name: string,
  exports: unknown,
  { timeout = TIMEOUT, quiet }: LoadOptions = {},
  guard = watch,
): Effect.Effect<RunnablePolicy, InputError> {
  const making =
    isQueueModule(exports) && !rivalOfQueue(exports)
      ? queuePolicy(name, exports, timeout, guard)
      : modulePolicy(name, exports, hostWithin(timeout, guard));
  return Effect.map(making, (policy) =>
    quiet && policy.host ? { ...policy, host: quietly(policy.host) } : policy,
  );
}

function rivalOfQueue(exports: object): string | undefined {
  return ["createDispatcher", "priority"].find(
    (name) => typeof Reflect.get(exports, name) === "function",
  );
}

/** Warns that a module's queue is not what runs. */
export function noteRivals(name: string, exports: unknown): void {
  const rival = isQueueModule(exports) && rivalOfQueue(exports);
  if (rival) warn(name, `its createQueue is ignored, since it exports ${rival} too.`);
}

function importPolicy(name: string, { quiet }: LoadOptions): Effect.Effect<unknown, InputError> {
  return Effect.acquireUseRelease(
    Effect.sync(() => (quiet ? divertOutput() : undefined)),
    () => loadModule(name, loadingForVirtualTime),
    (restore) => Effect.sync(() => restore?.()),
  );
}

function mapIn(text: string, source: string): Effect.Effect<AlgorithmMap, InputError> {
  return Effect.flatMap(parseCertificate(text, source), (certificate) =>
    asMap(certificate, source),
  );
}
