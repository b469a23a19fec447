import type { InvalidCertificate } from "@rhostar/checker";
import type { AnyClass, InputError, Objective, Problem, Statement } from "@rhostar/core";
import type { Plugin } from "@rhostar/plugin/environment";
import type { Effect } from "effect";
import type { Proof } from "../scheme/certify.ts";
import type { Target } from "./candidate.ts";
import type { HuntTrial, TrialResult } from "./trial.ts";

/** What a tuner is to hunt for. */
export interface Goal {
  readonly statement: Statement;
  readonly plugin: Plugin;
  readonly target: Target;
  readonly seed: string;
}

/** A strategy that has yet to be checked, and the problem that it is about. */
export interface Unproved {
  readonly problem: Problem<AnyClass>;
  readonly proving: Effect.Effect<Proof, InvalidCertificate>;
}

/**
 * A way to tune a strategy in rounds. The trials of a round do not depend on each other, and
 * nothing depends on who runs them.
 */
export interface Tuner {
  /** The trials of the next round; none if it has no more to try. */
  propose(): readonly HuntTrial[];
  /** Learns from the results of these trials, or of the first few. Returns a record, if they set one. */
  review(results: readonly TrialResult[]): Effect.Effect<Unproved, InputError> | undefined;
}

/** A hunt that tunes a strategy. An environment offers it by its name. */
export interface TunedHunt {
  /** Whether it can take this problem, which is for deterministic algorithms on identical machines. */
  readonly fits: (target: Target, objective?: Objective) => boolean;
  readonly start: (goal: Goal) => Tuner;
}
