import type { TrapAdversary, TrapGuard } from "@rhostar/checker/kinds/traps/schema.ts";
import { describeNumber, plural, ZERO } from "@rhostar/core";
import type { Outline, OutlineItem } from "../../outline.ts";

export function describeTraps({ traps }: TrapAdversary): Outline {
  function subtree(index: number): OutlineItem[] {
    const { jobs, guards } = traps[index];
    const groups = jobs.map(
      ({ count, size, weight }, group) =>
        `${plural(count, "job")} (${describeNumber(size)}, ${describeNumber(weight)}) as group ${group + 1}`,
    );
    const opening =
      index === 0 ? "At time 0: release" : "Release at once, far heavier than all before:";
    const cases = guards
      .filter(({ before }) => before.gt(ZERO))
      .map((guard) => branch(guard, index === 0));
    const text = `${opening} ${groups.join(", ")}. Stop unless one of these happens.`;
    return [{ kind: "move", text }, ...cases];
  }

  function branch(guard: TrapGuard, open: boolean): OutlineItem {
    const order = guard.order.map((group) => group + 1).join(", ");
    const when = `If jobs start from the groups ${order}, the last before time ${describeNumber(guard.before)}`;
    if ("next" in guard) return { kind: "case", when, open, items: subtree(guard.next) };
    const text = `Release a burst of tiny jobs, with work ${describeNumber(guard.burst)} in all, and stop.`;
    return { kind: "case", when, open, items: [{ kind: "move", text }] };
  }

  const note = "After an early start, all later times and sizes shrink in proportion to it.";
  return { note, items: subtree(0) };
}
