import type { Plan } from "@rhostar/plugin/environment";
import type { Offer } from "../finite/offer.ts";

/** The unfinished jobs and free times at a date, whatever history led there. */
export interface StagePosition {
  readonly jobs: readonly { readonly offer: Offer; readonly left: number }[];
  readonly free: readonly number[];
  readonly memory: readonly number[];
  /** By the kinds of a batch. */
  readonly stages: Map<string, Stage>;
}

export interface StageMove {
  readonly cost: number;
  readonly plan: Plan;
  /** None if the move finishes every job, because no more can come. */
  readonly next?: StagePosition;
}

/** A position with its batch: the algorithm is to move. The first move is the best if no more jobs come. */
export interface Stage {
  readonly moves: readonly StageMove[];
}
