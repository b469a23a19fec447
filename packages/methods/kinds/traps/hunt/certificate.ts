import type { Trap, TrapAdversary, TrapGuard } from "@rhostar/checker/kinds/traps/schema.ts";
import {
  exact,
  type Family,
  type Fraction,
  max,
  ONE,
  type Problem,
  type UnrestrictedClass,
  ZERO,
} from "@rhostar/core";
import { certify, type Certifying, headingOf } from "../../../scheme/certify.ts";
import { bestBurst } from "./burst.ts";
import { delays } from "./prune.ts";
import { inSmithOrder, type Settled } from "./settle.ts";
import {
  afterStart,
  type Guard,
  opening,
  type TrapPosition,
  type TrapShape,
  unitOf,
} from "./shape.ts";

/** The file has whole numbers. This is the size of the longest job at time 0, and each trap's greatest weight. */
const UNIT = 10_000_000;

/** Writes a settled strategy down, and has the checker say what it proves. */
export function certifyTraps(
  problem: Problem<UnrestrictedClass>,
  strategy: Settled,
  family: Family,
): Certifying {
  const write = (): TrapAdversary => ({
    kind: "traps",
    format: "rhostar-adversary",
    ...headingOf(problem, ONE),
    traps: written(strategy, problem.jobClass.machines),
  });
  return certify(write, family, (ratio) => max(ONE, ratio.floor(6)));
}

function written({ trap: root, ratio }: Settled, machines: number): TrapAdversary["traps"] {
  const longest = Math.max(...root.groups.map(({ size }) => size));
  const timeOf = (time: number): Fraction => exact(Math.round((UNIT * time) / longest));
  const queue = [{ trap: root, position: opening(machines) }];

  function write({ groups, guards }: TrapShape, position: TrapPosition): Trap {
    const unit = unitOf(position);
    const listed = inSmithOrder(groups);
    const heaviest = Math.max(...groups.map(({ weight }) => weight));
    const jobs = listed.map(({ count, size, weight }) => ({
      count,
      size: timeOf(unit * size),
      weight: groups.every((other) => other.weight === weight)
        ? ONE
        : exact(Math.round((UNIT * weight) / heaviest)),
    }));

    const flatten = (own: readonly Guard[], from: TrapPosition, started: number[]): TrapGuard[] =>
      own.flatMap(({ group, time, trap, guards: later }) => {
        const order = [...started, listed.indexOf(groups[group])];
        const after = afterStart(from, unit * time, unit * groups[group].size);
        const before = timeOf(after.time);
        const guard = !delays(from, after.time)
          ? { order, before: ZERO, burst: ZERO }
          : trap
            ? { order, before, next: queue.push({ trap, position: after }) - 1 }
            : { order, before, burst: timeOf(bestBurst(after, ratio).work) };
        return [guard, ...flatten(later, after, order)];
      });
    return { jobs, guards: flatten(guards, position, []) };
  }

  const traps: [Trap, ...Trap[]] = [write(root, queue[0].position)];
  while (traps.length < queue.length) {
    const { trap, position } = queue[traps.length];
    traps.push(write(trap, position));
  }
  return traps;
}
