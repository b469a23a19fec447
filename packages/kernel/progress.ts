import { Context, Effect } from "effect";

/** How far a stage of the work has come. */
export interface WorkDone {
  readonly positions: number;
  /** What is counted, if not positions. */
  readonly noun?: string;
  /** The ratio that it is trying to beat, or to prove. */
  readonly ratio?: number;
  readonly tasks?: readonly [finished: number, all: number];
}

/** Solvers call these from plain loops, so they are plain functions. */
export interface Progress {
  readonly begin: (stage: string) => void;
  /** Is about the stage that began last. It may be called far more often than is worth showing. */
  readonly update: (done: WorkDone) => void;
}

/** The service that is told how long work is getting on. By default nobody listens. */
export const Progress = Context.Reference<Progress>("rhostar/Progress", {
  defaultValue: () => ({ begin: () => {}, update: () => {} }),
});

export function beginStage(stage: string): Effect.Effect<void> {
  return Effect.map(Progress, ({ begin }) => begin(stage));
}
