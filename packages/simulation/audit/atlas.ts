import type { InputError } from "@rhostar/core";
import { adversaryIn } from "@rhostar/methods";
import { bestCertified } from "@rhostar/methods/atlas";
import { hasModel } from "@rhostar/runtime";
import { Effect } from "effect";
import { duel } from "../replay/match.ts";
import { type PolicyFailed, run, type Trial } from "../replay/run.ts";
import { type Case, caseOf } from "./finding.ts";
import { measure } from "./hindsight.ts";

/** What the atlas's strategy for these machines does to a deterministic policy, if there is one. */
export const againstAtlas = Effect.fnUntraced(function* (
  trial: Trial,
): Effect.fn.Return<Case[], InputError | PolicyFailed> {
  const { machines, objective } = trial;
  const { count, speeds, preemptive } = machines;
  const isPlain = !objective && !hasModel(machines) && speeds?.every((speed) => speed === 1);
  const known = isPlain && bestCertified({ kind: "unrestricted", machines: count, preemptive });
  const adversary = known && (yield* adversaryIn(yield* known.text, "the atlas"));
  if (!adversary || adversary.kind === "distribution") return [];
  const { randomized } = yield* Effect.fromResult(run(trial, [{ id: "1", release: 0, size: 1 }]));
  if (randomized) return [];
  const { jobs, offline } = yield* duel(adversary, trial);
  return [caseOf(yield* Effect.fromResult(measure(trial, jobs, { also: offline })))];
});
