import { NonNegative } from "@rhostar/core";
import { Schema } from "effect";
import { adversaryHeader, Index, Release, StopNode, type Tagged } from "../../format.ts";

/** What the adversary does if the algorithm's reply leaves this work and these free times. */
const Answer = Schema.Struct({
  left: Schema.Array(NonNegative),
  free: Schema.Array(NonNegative),
  /** Under a model: what each machine remembers. */
  memory: Schema.optionalKey(
    Schema.Array(Schema.Union([Schema.String, Schema.Finite, Schema.Boolean, Schema.Null])),
  ),
  next: Index,
});
export type Answer = typeof Answer.Type;

const StrategyNode = Schema.Union([
  Schema.Struct({ release: Release, answers: Schema.Array(Answer) }),
  StopNode,
]);
export type StrategyNode = typeof StrategyNode.Type;

/** A strategy that forces `ratio` on every algorithm. */
export const Adversary = Schema.Struct({
  ...adversaryHeader,
  nodes: Schema.Array(StrategyNode),
});
export type Adversary = Tagged<"adversary", typeof Adversary>;
