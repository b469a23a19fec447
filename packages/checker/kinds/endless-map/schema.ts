import { EndlessClass, Exact, LIMITS, NonNegative, whole } from "@rhostar/core";
import { Schema } from "effect";
import { Exponent, FiniteRow, Index, mapHeader, type Tagged } from "../../format.ts";

const RememberedJob = Schema.Struct({
  /** How many dates ago it was released. */
  age: whole(1, LIMITS.dates),
  /** `null` once the job is finished and in a part: then only its place in the window matters. */
  type: Schema.NullOr(Index),
  exponent: Exponent,
  /** The share of its work that is left; without preemption 1 until it starts, then 0. */
  left: NonNegative,
  /** Whether it is in no part yet. */
  open: Schema.Boolean,
});
export type RememberedJob = typeof RememberedJob.Type;

const EndlessRow = Schema.Struct({
  ...FiniteRow.fields,
  next: Index,
  /** The jobs that form a part now. */
  part: Schema.Array(Index),
  /** Machine `i` of the next state is machine `machines[i]` of this one. */
  machines: Schema.Array(Index),
});
export type EndlessRow = typeof EndlessRow.Type;

const Configuration = Schema.Struct({
  jobs: Schema.Array(RememberedJob),
  free: Schema.Array(NonNegative),
  potential: Exact,
  rows: Schema.Array(EndlessRow),
});
export type Configuration = typeof Configuration.Type;

/** An algorithm map with the potentials that prove `ratio` on an endless class. */
export const EndlessMap = Schema.Struct({
  ...mapHeader,
  class: EndlessClass,
  states: Schema.Array(Configuration),
});
export type EndlessMap = Tagged<"endless-map", typeof EndlessMap>;
