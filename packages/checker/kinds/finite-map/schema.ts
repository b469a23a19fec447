import { JobClass } from "@rhostar/core";
import { Schema } from "effect";
import { FiniteRow, mapHeader, type Tagged } from "../../format.ts";

const FiniteState = Schema.Struct({ rows: Schema.Array(FiniteRow) });
export type FiniteState = typeof FiniteState.Type;

/** An algorithm map whose ratio is at most `ratio` on every instance of a finite class, or of one window. */
export const FiniteMap = Schema.Struct({
  ...mapHeader,
  class: JobClass,
  states: Schema.Array(FiniteState),
});
export type FiniteMap = Tagged<"finite-map", typeof FiniteMap>;
