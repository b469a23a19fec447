import { LIMITS } from "@rhostar/core";
import { Schema } from "effect";
import { Random } from "../../../climb/random.ts";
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

/** A batch may leave the algorithm so many orders in which to start its jobs. Each needs guards. */
const MOST_ORDERS = 12;

/** A shape grows only for a gain of at least this, since every trap slows those above it. */
const PRICE = 3e-4;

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
    let best = settler.settle(from, position);
    for (let change = 0; change < CHANGES && settler.work < mostWork; change++) {
      const groups = nudged(best.trap.groups, step, random, weighted);
      const next = settler.settle({ ...best.trap, groups }, position);
      // The one-fifth rule keeps the step at a length that succeeds now and then.
      step *= next.ratio > best.ratio ? 1.5 : 0.87;
      if (next.ratio > best.ratio) best = next;
    }
    return best;
  }

  let best = trap ? tuned(trap, random.between(0.003, 0.1)) : tuned(fresh(position, random), 0.2);
  const groups = regrouped(best.trap.groups, random, weighted);
  if (random.below(4) === 0 && isAffordable(groups)) {
    const other = tuned({ ...best.trap, groups }, 0.1);
    const growth = Math.log2(ordersOf(groups) / ordersOf(best.trap.groups));
    if (other.ratio > best.ratio + Math.max(0, growth) * PRICE) best = other;
  }
  const toBeat = trap
    ? settler.settle(trap, position).ratio + 1e-6
    : Math.max(ratio, bestBurst(position, ratio).ratio) + PRICE;
  return best.ratio > toBeat ? { path, trap: best.trap } : undefined;
}

/** It mostly follows the algorithm's best reply, since that is where it escapes. */
function somePath(trap: TrapShape | undefined, random: Random): TrapPath {
  if (!trap || random.below(4) === 0) return [];
  const order: number[] = [];
  let { guards } = trap;
  for (let starts = 1 + random.below(jobsIn(trap.groups)); ; starts--) {
    const guard = random.below(2) === 0 ? guards[0] : random.pick(guards);
    order.push(guard.group);
    if (starts === 1) return [order, ...somePath(guard.trap, random)];
    guards = guard.guards;
  }
}

/** Equal jobs, one for each machine. */
export function fresh({ free }: TrapPosition, random: Random): TrapShape {
  return {
    groups: [{ count: free.length, size: random.between(0.15, 0.7), weight: 1 }],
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
    size: Math.max(0.02, Math.min(5, moved(size, 1))),
    weight: weighted && groups.length > 1 ? Math.max(0.01, Math.min(100, moved(weight, 2))) : 1,
  }));
}

/** One job more or fewer, one that differs from its peers, or all alike. */
function regrouped(groups: readonly Group[], random: Random, weighted: boolean): Group[] {
  const index = random.below(groups.length);
  const group = groups[index];
  const fewer = groups.with(index, { ...group, count: group.count - 1 });
  const other = nudged([group, group], 0.4, random, weighted)[0];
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
