import { LIMITS, NonNegative, Positive, UnrestrictedClass, whole } from "@rhostar/core";
import { Schema } from "effect";
import { adversaryHeader, Index, type Tagged } from "../../format.ts";

const guarded = { order: Schema.Array(Index), before: NonNegative };

/**
 * What the adversary does if a trap's jobs start in this `order` of groups, and the last of them
 * `before` this time: it releases a burst with so much work, or goes on to another trap.
 */
const TrapGuard = Schema.Union([
  Schema.Struct({ ...guarded, burst: NonNegative }),
  Schema.Struct({ ...guarded, next: Index }),
]);
export type TrapGuard = typeof TrapGuard.Type;

/** A batch that outweighs all earlier jobs, as groups of equal jobs, with a guard on every start. */
const Trap = Schema.Struct({
  jobs: Schema.Array(
    Schema.Struct({ count: whole(1, LIMITS.jobs), size: Positive, weight: Positive }),
  ).check(Schema.isBetweenLength(1, LIMITS.jobs)),
  guards: Schema.Array(TrapGuard),
});
export type Trap = typeof Trap.Type;

/** A strategy that comes as near to `ratio` as it likes, against every algorithm that does not preempt. */
export const TrapAdversary = Schema.Struct({
  ...adversaryHeader,
  class: UnrestrictedClass,
  traps: Schema.NonEmptyArray(Trap),
});
export type TrapAdversary = Tagged<"traps", typeof TrapAdversary>;
