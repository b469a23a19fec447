import type { LoadedModel } from "@rhostar/core";
import type { Job, Machines, Operation, Segment } from "@rhostar/runtime";
import type { Effect } from "effect";

/** One date of a play. */
export interface DuelTurn {
  readonly time: number;
  readonly released: readonly Job[];
  /** What the policy runs from this date on: up to the next, or after the last turn to the end. */
  readonly reply: readonly Segment[];
}

export interface Duel {
  readonly moves: readonly DuelTurn[];
  readonly jobs: readonly Job[];
  /** The schedule with which the adversary does better. */
  readonly offline: readonly Segment[];
  /** False if the policy preempted off the grid, where the strategy has only a nearest answer. */
  readonly onGrid: boolean;
  /** Whether the last turn is a burst of tiny jobs, which is cut to suit the policy's reply to it. */
  readonly endsInBurst?: boolean;
}

/** A policy, as an adversary sees it. Online, it decides alike whatever comes later, so each turn runs it afresh. */
export interface Opponent<Failure> {
  readonly machines: Machines;
  /** The plugin's model that those follow, if they do. */
  readonly model?: LoadedModel;
  readonly run: (jobs: readonly Job[]) => Effect.Effect<
    {
      readonly cost: number;
      readonly segments: readonly Segment[];
      readonly operations?: readonly Operation[];
    },
    Failure
  >;
}

/** An instance that an oblivious adversary may draw. */
export interface Draw {
  readonly probability: number;
  readonly jobs: readonly Job[];
  readonly offline: readonly Segment[];
}
