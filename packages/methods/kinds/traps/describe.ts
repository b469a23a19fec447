import type { Trap, TrapAdversary, TrapGuard } from "@rhostar/checker/kinds/traps/schema.ts";
import { approximate, type Fraction, plural, ZERO } from "@rhostar/core";
import { LIST, type Outline, type OutlineItem } from "../../outline.ts";
import { unitFor, type Units } from "../../units.ts";

const ORDINALS = ["first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth"];

const NOTE =
  "The adversary waits for a start that comes too early, and punishes it at once. The first case that happens counts. Its figures are for a start at the last moment; after an earlier one, all later times and sizes shrink in proportion.";

const lightestOf = ({ jobs }: Trap): number =>
  Math.min(...jobs.map(({ weight }) => approximate(weight)));

const inUnit = (value: Fraction, unit: number): number =>
  Number((approximate(value) / unit).toPrecision(5));

export function unitsOfTraps({ traps: [first] }: TrapAdversary): Units {
  const longest = Math.max(...first.jobs.map(({ size }) => approximate(size)));
  return { time: unitFor(longest), weight: unitFor(lightestOf(first)) };
}

export function describeTraps(adversary: TrapAdversary): Outline {
  const units = unitsOfTraps(adversary);

  function subtree(index: number): OutlineItem[] {
    const trap = adversary.traps[index];
    const groups = trap.jobs.map(({ count, size, weight }, group) => {
      const type = trap.jobs.length > 1 ? ` of type ${typeName(group)}` : "";
      // Only the weights within a later batch matter, as it outweighs all before it.
      const heft =
        index === 0
          ? `, weight ${inUnit(weight, units.weight)}`
          : trap.jobs.length > 1
            ? `, relative weight ${inUnit(weight, lightestOf(trap))}`
            : "";
      return `${plural(count, "job")}${type} (size ${inUnit(size, units.time)}${heft})`;
    });
    const release =
      index === 0
        ? `At time 0, the adversary releases ${LIST.format(groups)}.`
        : `The adversary releases ${LIST.format(groups)}, far heavier than all before.`;
    const cases = trap.guards
      .filter(({ before }) => before.gt(ZERO))
      .map((guard) => branch(trap, guard, index === 0));
    const text = `${release} ${cases.length > 0 ? "It releases no more, except in these cases." : "Then it stops."}`;
    return [{ kind: "move", text }, ...cases];
  }

  function branch(trap: Trap, guard: TrapGuard, open: boolean): OutlineItem {
    const when = `If ${startOf(trap, guard.order)} before time ${inUnit(guard.before, units.time)}`;
    if ("next" in guard) return { kind: "case", when, open, items: subtree(guard.next) };
    const work = guard.burst.gt(ZERO)
      ? `of total size ${inUnit(guard.burst, units.time)}`
      : "which take next to no time";
    const text = `The adversary releases a burst of tiny jobs, far heavier than all before, ${work}. Then it stops.`;
    return { kind: "case", when, open, items: [{ kind: "move", text }] };
  }

  return { note: NOTE, items: subtree(0) };
}

function typeName(group: number): string {
  return group < 26 ? String.fromCharCode(65 + group) : `${group + 1}`;
}

/** The start that a guard watches: that of the last job in `order`, after the others. */
function startOf({ jobs }: Trap, order: readonly number[]): string {
  if (jobs.length === 1) {
    if (jobs[0].count === 1) return "it starts";
    const ordinal = ORDINALS.at(order.length - 1);
    return ordinal ? `the ${ordinal} of them starts` : `${order.length} of them have started`;
  }
  const types = order.map(typeName);
  const last = types.pop();
  return types.length === 0
    ? `the first to start is of type ${last}, and starts`
    : `the first to start ${types.length > 1 ? "are" : "is"} of type ${types.join(", then ")}, and next one of type ${last} starts`;
}
