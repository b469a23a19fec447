import { LIMITS } from "@rhostar/core";
import { Schema } from "effect";

// A strategy of traps, as the hunt holds it. docs/proofs/classes.md says why such a strategy is a proof.

/** The time, and when each machine is free, in ascending order. None is free before that time. */
export interface TrapPosition {
  readonly time: number;
  readonly free: readonly number[];
}

/** Equal jobs of a batch. */
export interface Group {
  readonly count: number;
  readonly size: number;
  readonly weight: number;
}

/** A batch, and what deters the algorithm from starting its jobs early. Its times are in its {@link unitOf}. */
export interface TrapShape {
  readonly groups: readonly Group[];
  readonly guards: readonly Guard[];
}

/** What holds if the next job to start is of this group. Of several guards, the algorithm's best choice is first. */
export interface Guard {
  readonly group: number;
  /** The earliest start that goes unpunished. */
  readonly time: number;
  /** What punishes an earlier one, where it does more harm than a burst. */
  readonly trap?: TrapShape;
  /** Those of the start after this one. */
  readonly guards: readonly Guard[];
}

const Amount = Schema.Finite.check(Schema.isGreaterThan(0));

const Guard: Schema.Codec<Guard> = Schema.Struct({
  group: Schema.Natural,
  time: Schema.Finite,
  trap: Schema.optional(Schema.suspend(() => TrapShape)),
  guards: Schema.Array(Schema.suspend(() => Guard)),
});

export const TrapShape: Schema.Codec<TrapShape> = Schema.Struct({
  groups: Schema.NonEmptyArray(
    Schema.Struct({
      count: Schema.Int.check(Schema.isBetween({ minimum: 1, maximum: LIMITS.jobs })),
      size: Amount,
      weight: Amount,
    }),
  ),
  guards: Schema.Array(Guard),
});

export function opening(machines: number): TrapPosition {
  return { time: 0, free: Array<number>(machines).fill(0) };
}

/** The time at which the last machine is free. A trap that is measured in it stretches with its position. */
export function unitOf({ free }: TrapPosition): number {
  return free[free.length - 1] || 1;
}

/** The position just after a job starts at `time`, on the machine that is free first. */
export function afterStart({ free }: TrapPosition, time: number, size: number): TrapPosition {
  const after = free.slice();
  let place = 0;
  for (; place + 1 < free.length && free[place + 1] < time + size; place++) {
    after[place] = Math.max(time, free[place + 1]);
  }
  after[place] = time + size;
  return { time, free: after };
}

/** A trap, named by the orders of starts that lead to it: one for each trap on the way. */
export const TrapPath = Schema.Array(Schema.Array(Schema.Natural));
export type TrapPath = typeof TrapPath.Type;

/** A place for a trap. */
export interface Site {
  readonly position: TrapPosition;
  readonly trap?: TrapShape;
}

/** Where a path leads from a site, if anywhere. */
export function follow(from: Site, path: TrapPath): Site | undefined {
  if (path.length === 0) return from;
  if (!from.trap) return undefined;
  const { groups } = from.trap;
  const unit = unitOf(from.position);
  let [site, { guards }] = [from, from.trap];
  for (const group of path[0]) {
    const guard = guards.find((own) => own.group === group);
    if (!guard) return undefined;
    const position = afterStart(site.position, unit * guard.time, unit * groups[group].size);
    [site, guards] = [{ position, trap: guard.trap }, guard.guards];
  }
  return follow(site, path.slice(1));
}

/** A strategy with `graft` at the end of a path, which must lead somewhere. */
export function grafted(root: TrapShape | undefined, path: TrapPath, graft: TrapShape): TrapShape {
  if (!root || path.length === 0) return graft;
  const along = (guards: readonly Guard[], [group, ...rest]: readonly number[]): Guard[] =>
    guards.map((guard) => {
      if (guard.group !== group) return guard;
      return rest.length > 0
        ? { ...guard, guards: along(guard.guards, rest) }
        : { ...guard, trap: grafted(guard.trap, path.slice(1), graft) };
    });
  return { ...root, guards: along(root.guards, path[0]) };
}
