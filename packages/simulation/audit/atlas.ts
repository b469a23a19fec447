import type { InputError } from "@rhostar/core";
import { adversaryIn } from "@rhostar/methods";
import { bestCertified } from "@rhostar/methods/atlas";
import { hasModel } from "@rhostar/runtime";
import { Effect } from "effect";
import { duel } from "../replay/match.ts";
import { type PolicyFailed, run } from "../replay/run.ts";
import { type AuditTrial, type Case, caseOf } from "./finding.ts";
import { briefly, measure, unlessTooLong } from "./measure.ts";
import { readable } from "./readable.ts";

/** What the atlas's strategy for these machines does to a deterministic policy, if there is one. */
export const againstAtlas = Effect.fnUntraced(function* (
  trial: AuditTrial,
): Effect.fn.Return<Case[], InputError | PolicyFailed> {
  const { machines, objective } = trial;
  const { count, speeds, preemptive } = machines;
  const isPlain = !objective && !hasModel(machines) && speeds?.every((speed) => speed === 1);
  const known = isPlain && bestCertified({ kind: "unrestricted", machines: count, preemptive });
  const adversary = known && (yield* adversaryIn(yield* known.text, "the atlas"));
  if (!adversary || adversary.kind === "distribution") return [];
  const brief = briefly(trial);
  const playing = Effect.gen(function* () {
    const { randomized } = yield* run(brief, [{ id: "1", release: 0, size: 1 }]);
    if (randomized) return [];
    const { jobs, offline } = yield* duel(adversary, brief);
    return [caseOf(yield* readable(brief, yield* measure(brief, jobs, { also: offline })))];
  });
  return (yield* unlessTooLong(playing)) ?? [];
});
