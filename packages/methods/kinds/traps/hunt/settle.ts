import { bestBurst } from "./burst.ts";
import {
  afterStart,
  type Group,
  type Guard,
  opening,
  type TrapPosition,
  type TrapShape,
  unitOf,
} from "./shape.ts";

/** A trap whose guards are up to date, and the ratio that its own jobs force on an algorithm that heeds them. */
export interface Settled {
  readonly trap: TrapShape;
  readonly ratio: number;
}

/** The secant method takes no more steps than this. */
const MOST_STEPS = 12;

/** It takes its last step from within this of the root, and so errs by about the square. */
const TOLERANCE = 2e-4;

/** Moves the guards of traps to the latest times at which an earlier start still costs the ratio `target`. */
export class Settler {
  /** How many positions it has looked at. */
  work = 0;

  constructor(readonly target: number) {}

  settle({ groups, guards }: TrapShape, position: TrapPosition): Settled {
    const unit = unitOf(position);
    const waiting = groups.map(({ count }) => count);

    const reply = (
      old: readonly Guard[],
      from: TrapPosition,
    ): { guards: Guard[]; cost: number } => {
      const best = { guards: new Array<Guard>(), cost: 0 };
      for (let group = 0; group < groups.length; group++) {
        if (waiting[group] === 0) continue;
        const size = unit * groups[group].size;
        // A start that is new to the shape takes after another.
        const model = old.find((own) => own.group === group) ?? old.at(0);
        const { time, trap } = this.safeStart(from, size, unit * (model?.time ?? 0), model?.trap);
        waiting[group]--;
        const rest = reply(model?.guards ?? [], afterStart(from, time, size));
        waiting[group]++;
        const guard = { group, time: time / unit, trap, guards: rest.guards };
        const cost = groups[group].weight * (time + size) + rest.cost;
        if (best.guards.length > 0 && cost >= best.cost) best.guards.push(guard);
        else [best.guards, best.cost] = [[guard, ...best.guards], cost];
      }
      return best;
    };

    const best = reply(guards, position);
    const ratio = best.cost / offlineCost(groups, position);
    return { trap: { groups, guards: best.guards }, ratio };
  }

  /** The earliest start that neither a burst nor `trap` punishes, by the secant method. */
  private safeStart(
    from: TrapPosition,
    size: number,
    guess: number,
    trap?: TrapShape,
  ): { time: number; trap?: TrapShape } {
    const earliest = from.free[0];
    let time = Math.max(earliest, guess || size, 1e-9);
    let [timeBefore, slackBefore] = [0, 0];
    for (let step = 0; step < MOST_STEPS; step++) {
      this.work++;
      const position = afterStart(from, time, size);
      const settled = trap && this.settle(trap, position);
      const forced = Math.max(bestBurst(position, this.target).ratio, settled?.ratio ?? 1);
      trap = settled?.trap;
      // The reciprocal of a ratio is nearly linear in the time.
      const slack = 1 / forced - 1 / this.target;
      if (Math.abs(slack) < TOLERANCE ** 2 || (slack > 0 && time === earliest)) {
        return { time, trap };
      }
      const secant = step > 0 ? (slack - slackBefore) / (time - timeBefore) : 0;
      const slope = secant > 0 ? secant : 0.3 / time;
      [timeBefore, slackBefore] = [time, slack];
      time = Math.max(earliest, time / 4, Math.min(2 * time, time - slack / slope));
      if (secant > 0 && Math.abs(slack) < TOLERANCE) return { time, trap };
    }
    // No time is known to be right, and the earliest is never wrong.
    return { time: earliest, trap };
  }
}

/** The jobs of a batch by Smith's rule, in which order the offline schedule starts them. */
export function inSmithOrder(groups: readonly Group[]): Group[] {
  return groups.toSorted((a, b) => a.size * b.weight - b.size * a.weight);
}

function offlineCost(groups: readonly Group[], position: TrapPosition): number {
  const { time, free } = position;
  const unit = unitOf(position);
  let idle: TrapPosition = { time, free: free.map(() => time) };
  let cost = 0;
  for (const { count, size, weight } of inSmithOrder(groups)) {
    for (let job = 0; job < count; job++) {
      cost += weight * (idle.free[0] + unit * size);
      idle = afterStart(idle, idle.free[0], unit * size);
    }
  }
  return cost;
}

/** What a whole strategy forces: the target at which its first batch forces as much as its guards do. */
export function valueOf(root: TrapShape, machines: number, guess: number): Settled {
  let [trap, target, slope] = [root, guess, -3];
  let [targetBefore, excessBefore] = [0, 0];
  for (let step = 0; step < MOST_STEPS; step++) {
    const settled = new Settler(target).settle(trap, opening(machines));
    const excess = settled.ratio - target;
    trap = settled.trap;
    if (Math.abs(excess) < 1e-7) break;
    if (step > 0) slope = Math.min(-1, (excess - excessBefore) / (target - targetBefore));
    [targetBefore, excessBefore] = [target, excess];
    target = Math.max((1 + target) / 2, target - excess / slope);
  }
  return { trap, ratio: target };
}
