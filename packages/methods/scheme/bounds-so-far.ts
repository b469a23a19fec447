import { AnyClass, Ratio } from "@rhostar/core";
import { Context, Effect, Schema } from "effect";

/** What a search has established, at its end or so far. As plain data it can cross threads and machines. */
export const BoundsSoFar = Schema.Struct({
  /** The problem that the bounds are about, after defaults and refinement. */
  problem: Schema.Struct({
    fields: Schema.Record(Schema.String, Schema.Unknown),
    jobClass: AnyClass,
  }),
  lower: Schema.optional(Ratio),
  lowerBinds: Schema.Literals(["all", "grid"]),
  upper: Schema.optional(Ratio),
  optimum: Schema.Literals(["exact", "grid"]),
  /** Of a guarantee on every instance: the kind of its rule, and the offline schedules that it holds against. */
  rule: Schema.optional(Schema.String),
  against: Schema.optional(Schema.Literals(["migratory", "non-migratory"])),
  /** What that rule does, in words. */
  ruleInWords: Schema.optional(Schema.String),
  /** Whether upper ≤ (1+ε)·lower, which is Definition 1.1. Only if the problem has an ε. */
  gapClosed: Schema.optional(Schema.Boolean),
  /** The fields that refinement changed. */
  refined: Schema.optional(Schema.Record(Schema.String, Schema.Finite)),
  /** Whether a linear program was too large. The bounds hold, but may be far apart. */
  stopped: Schema.optional(Schema.Boolean),
  /** Whether the checker has accepted the proofs. It cannot if the plugin has its own rules. */
  checked: Schema.Boolean,
  /** The texts of `map.json` and `adversary.json`. */
  proofs: Schema.optional(
    Schema.Struct({
      map: Schema.optional(Schema.String),
      adversary: Schema.optional(Schema.String),
    }),
  ),
  /** Of a hunt: the trial that found the bound. */
  trial: Schema.optional(Schema.Natural),
});
export type BoundsSoFar = typeof BoundsSoFar.Type;

/**
 * The service that is told of the bounds so far, with their proofs, in case the work is ended early.
 * By default there is none, and no time goes into such proofs.
 */
export const BoundsListener = Context.Reference<((bounds: BoundsSoFar) => void) | undefined>(
  "rhostar/BoundsListener",
  { defaultValue: () => undefined },
);

export function publishBounds(bounds: BoundsSoFar): Effect.Effect<void> {
  return Effect.map(BoundsListener, (listener) => listener?.(bounds));
}
