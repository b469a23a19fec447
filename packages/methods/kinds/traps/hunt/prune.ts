import { bestBurst } from "./burst.ts";
import { afterStart, type Guard, type TrapPosition, type TrapShape, unitOf } from "./shape.ts";

/** A guard that delays a start by less than this share of its time delays nothing. */
const IDLE = 1e-6;

/** Whether a guard's time is later than its job could start anyway. */
export function delays({ free }: TrapPosition, time: number): boolean {
  return time > free[0] * (1 + IDLE);
}

/** A settled trap without those below it that delay no start, or do no more than a burst. */
export function pruned(
  { groups, guards }: TrapShape,
  position: TrapPosition,
  ratio: number,
): TrapShape {
  const unit = unitOf(position);
  const prune = (own: readonly Guard[], from: TrapPosition): Guard[] =>
    own.map(({ group, time, trap, guards: later }) => {
      const after = afterStart(from, unit * time, unit * groups[group].size);
      const isNeeded = delays(from, after.time) && bestBurst(after, ratio).ratio < ratio - IDLE;
      const kept = trap && isNeeded ? pruned(trap, after, ratio) : undefined;
      return { group, time, trap: kept, guards: prune(later, after) };
    });
  return { groups, guards: prune(guards, position) };
}
