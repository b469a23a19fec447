import type { TaskKind } from "@rhostar/kernel";
import { Effect, Schema } from "effect";
import { MakespanTrial, raiseThreshold } from "../kinds/adversary/hunt/trial.ts";
import { Rated, ScriptTrial, tuneScript } from "../kinds/boxes/hunt/tune.ts";
import { Graft, TrapTrial, tuneTrap } from "../kinds/traps/hunt/tune.ts";

/** A piece of a hunt that any worker can do. It is plain data, and its result depends on nothing else. */
export const HuntTrial = Schema.Union([TrapTrial, MakespanTrial, ScriptTrial]);
export type HuntTrial = typeof HuntTrial.Type;

/** It is empty if the trial gained nothing. */
export const TrialResult = Schema.Struct({
  /** Of traps. */
  graft: Schema.optional(Graft),
  /** Of makespan: the highest threshold that a strategy beat, and the ratio of that strategy. */
  beaten: Schema.optional(Schema.Struct({ threshold: Schema.Finite, ratio: Schema.Finite })),
  /** Of a script. */
  rated: Schema.optional(Rated),
});
export type TrialResult = typeof TrialResult.Type;

export function runTrial(trial: HuntTrial): TrialResult {
  switch (trial.kind) {
    case "traps":
      return { graft: tuneTrap(trial) };
    case "makespan":
      return { beaten: raiseThreshold(trial) };
    case "script":
      return { rated: tuneScript(trial) };
  }
}

const TrialTask = Schema.Struct({
  kind: Schema.Literal("trial"),
  fields: Schema.Record(Schema.String, Schema.Unknown),
  trial: HuntTrial,
});

/** Trials as tasks for the pool. A result only suggests a strategy, which the hunt proves for itself. */
export const TRIALS: TaskKind<typeof TrialTask.Type, TrialResult> = {
  name: "trial",
  task: TrialTask,
  result: TrialResult,
  run: ({ trial }) => Effect.sync(() => runTrial(trial)),
};
