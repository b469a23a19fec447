// What the files of several kinds have in common. docs/reference/formats.md explains them.
import { JobClass, LIMITS, Positive, Ratio, Slot } from "@rhostar/core";
import { Schema } from "effect";

export const Index = Schema.Natural;

export const Exponent = Schema.Int.check(
  Schema.isBetween({ minimum: -LIMITS.weightLevels, maximum: LIMITS.weightLevels }),
);

export const Release = Schema.Array(Schema.Tuple([Index, Exponent]));

export const Timetable = Schema.Array(Slot);

const header = {
  version: Schema.Literal(1),
  problem: Schema.Record(Schema.String, Schema.Unknown),
  ratio: Ratio,
};

export const adversaryHeader = {
  format: Schema.Literal("rhostar-adversary"),
  ...header,
  class: JobClass,
};

export const mapHeader = { format: Schema.Literal("rhostar-map"), ...header };

/** The adversary releases a last batch, and shows its own schedule. */
export const StopNode = Schema.Struct({ release: Release, offline: Timetable });

/** What a file's schema decodes to, with the tag that says which kind of certificate it is. */
export type Tagged<Name extends string, File extends Schema.Top> = File["Type"] & {
  readonly kind: Name;
};

export const FiniteRow = Schema.Struct({
  release: Release,
  timetable: Timetable,
  /** The jobs that the next state holds. */
  keep: Schema.Array(Index),
  /** `null` once no more jobs can come. */
  next: Schema.NullOr(Index),
  /** Where a randomized map has several rows for one release. */
  probability: Schema.optionalKey(Positive),
});
export type FiniteRow = typeof FiniteRow.Type;
