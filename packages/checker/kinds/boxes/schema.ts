import { NonNegative } from "@rhostar/core";
import { Schema } from "effect";
import { adversaryHeader, Index, Release, StopNode, type Tagged } from "../../format.ts";

const BoxNode = Schema.Union([
  /** Parts a box: `below` has at most the share `at` of a job left. `null` if none gets there. */
  Schema.Struct({
    job: Index,
    at: NonNegative,
    below: Schema.NullOr(Index),
    above: Schema.NullOr(Index),
  }),
  Schema.Struct({ release: Release, until: Index, next: Index }),
  StopNode,
]);
export type BoxNode = typeof BoxNode.Type;

/** A strategy that forces `ratio` on every algorithm, however finely it preempts. */
export const BoxAdversary = Schema.Struct({
  ...adversaryHeader,
  boxes: Schema.Array(BoxNode),
});
export type BoxAdversary = Tagged<"boxes", typeof BoxAdversary>;
