import { LIMITS } from "@rhostar/core";
import { Schema } from "effect";
import { Random } from "../../../climb/random.ts";
import { tuneNumbers } from "../../../climb/tune-numbers.ts";
import { bestBurst } from "./burst.ts";
import { type Settled, Settler } from "./settle.ts";
import { follow, type Group, opening, TrapPath, type TrapPosition, TrapShape } from "./shape.ts";

/** One attempt to improve one trap of a strategy. */
export const TrapTrial = Schema.Struct({
  kind: Schema.Literal("traps"),
  machines: Schema.Int.check(Schema.isBetween({ minimum: 1, maximum: LIMITS.jobs })),
  weighted: Schema.Boolean,
  seed: Schema.String,
  root: TrapShape,
  /** What the strategy forces so far. */
  ratio: Schema.Finite,
});
export type TrapTrial = typeof TrapTrial.Type;

/** A trap that does more harm than what the strategy has in its place. */
export const Graft = Schema.Struct({ path: TrapPath, trap: TrapShape });
export type Graft = typeof Graft.Type;

/** The tuning of a batch stops once it has looked at so many positions. */
const MOST_WORK = 100_000;

/** So many changes are tried on the numbers of a batch. */
const CHANGES = 50;

/** The step keeps its length if about one change in four gains. */
const ADAPTATION = { gain: 1.5, miss: 0.87 };

/**
 * The first step, on a logarithmic scale: within a range for a trap that has been tuned before, for a
 * fresh one, and after regrouping. A group that is new lies a step of `apart` from its model.
 */
const STEPS = { tuned: [0.003, 0.1], fresh: 0.2, regrouped: 0.1, apart: 0.4 } as const;

/** One trial in so many also tries other groups. A path ends at one trap in so many. */
const ODDS = { regrouping: 4, ending: 4 };

/** The ranges of a fresh trap's size, and of all sizes and weights, in the units of a batch. */
const RANGES = { freshSize: [0.15, 0.7], size: [0.02, 5], weight: [0.01, 100] } as const;

/** Weights have the wider range, and move so many times as far as sizes. */
const WEIGHT_REACH = 2;

/** A batch may leave the algorithm so many orders in which to start its jobs. Each needs guards. */
const MOST_ORDERS = 12;

/** A shape grows only for a gain of at least this, since every trap slows those above it. */
const PRICE = 3e-4;

/** A trap is replaced only for a gain of more than this. */
const LEAST_GAIN = 1e-6;

/** Picks a trap, or a start that only a burst guards, and looks for a better trap to put there. */
export function tuneTrap({ machines, weighted, seed, root, ratio }: TrapTrial): Graft | undefined {
  const random = new Random(seed);
  const settler = new Settler(ratio);
  // A trap's jobs must outweigh all earlier ones. Without weights, only a burst can.
  const path = weighted ? somePath(root, random) : [];
  const site = follow({ position: opening(machines), trap: root }, path);
  if (!site) return undefined;
  const { position, trap } = site;

  /** Varies the numbers of a batch. The traps below it keep their shape, and only their guards move. */
  function tuned(from: TrapShape, step: number): Settled {
    const mostWork = settler.work + MOST_WORK;
    const mayGoOn = (): boolean => settler.work < mostWork;
    return tuneNumbers(
      settler.settle(from, position),
      { changes: CHANGES, step, adaptation: ADAPTATION, mayGoOn },
      ({ trap }, step) =>
        settler.settle({ ...trap, groups: nudged(trap.groups, step, random, weighted) }, position),
    );
  }

  let best = trap
    ? tuned(trap, random.between(...STEPS.tuned))
    : tuned(fresh(position, random), STEPS.fresh);
  const groups = regrouped(best.trap.groups, random, weighted);
  if (random.oneIn(ODDS.regrouping) && isAffordable(groups)) {
    const other = tuned({ ...best.trap, groups }, STEPS.regrouped);
    const growth = Math.log2(ordersOf(groups) / ordersOf(best.trap.groups));
    if (other.ratio > best.ratio + Math.max(0, growth) * PRICE) best = other;
  }
  const toBeat = trap
    ? settler.settle(trap, position).ratio + LEAST_GAIN
    : Math.max(ratio, bestBurst(position, ratio).ratio) + PRICE;
  return best.ratio > toBeat ? { path, trap: best.trap } : undefined;
}

/** It mostly follows the algorithm's best reply, since that is where it escapes. */
function somePath(trap: TrapShape | undefined, random: Random): TrapPath {
  if (!trap || random.oneIn(ODDS.ending)) return [];
  const order: number[] = [];
  let { guards } = trap;
  for (let starts = 1 + random.below(jobsIn(trap.groups)); ; starts--) {
    const guard = random.oneIn(2) ? guards[0] : random.pick(guards);
    order.push(guard.group);
    if (starts === 1) return [order, ...somePath(guard.trap, random)];
    guards = guard.guards;
  }
}

/** Equal jobs, one for each machine. */
export function fresh({ free }: TrapPosition, random: Random): TrapShape {
  return {
    groups: [{ count: free.length, size: random.between(...RANGES.freshSize), weight: 1 }],
    guards: [],
  };
}

function nudged(
  groups: readonly Group[],
  step: number,
  random: Random,
  weighted: boolean,
): Group[] {
  const moved = (value: number, reach: number): number =>
    value * Math.exp(reach * step * random.normal());
  return groups.map(({ count, size, weight }) => ({
    count,
    size: within(RANGES.size, moved(size, 1)),
    weight: weighted && groups.length > 1 ? within(RANGES.weight, moved(weight, WEIGHT_REACH)) : 1,
  }));
}

function within([least, most]: readonly [number, number], value: number): number {
  return Math.max(least, Math.min(most, value));
}

/** One job more or fewer, one that differs from its peers, or all alike. */
function regrouped(groups: readonly Group[], random: Random, weighted: boolean): Group[] {
  const index = random.below(groups.length);
  const group = groups[index];
  const fewer = groups.with(index, { ...group, count: group.count - 1 });
  const other = nudged([group, group], STEPS.apart, random, weighted)[0];
  return random
    .pick([
      groups.with(index, { ...group, count: group.count + 1 }),
      fewer,
      [...groups, { ...other, count: 1 }],
      [...fewer, { ...other, count: 1 }],
      [{ ...group, count: jobsIn(groups) }],
    ])
    .filter(({ count }) => count > 0);
}

function isAffordable(groups: readonly Group[]): boolean {
  return groups.length > 0 && jobsIn(groups) <= LIMITS.jobs && ordersOf(groups) <= MOST_ORDERS;
}

function jobsIn(groups: readonly Group[]): number {
  return groups.reduce((jobs, { count }) => jobs + count, 0);
}

/** The multinomial coefficient of the counts. */
function ordersOf(groups: readonly Group[]): number {
  let [orders, jobs] = [1, 0];
  for (const { count } of groups) {
    for (let copy = 1; copy <= count; copy++) orders = (orders * ++jobs) / copy;
  }
  return orders;
}
