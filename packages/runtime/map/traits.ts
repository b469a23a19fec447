// All that the runtime asks about the kind of its map. For any one map the answers are known, so
// codegen puts them in place of the calls, and drops the code that they rule out. Call these only
// in the condition of an `if` or a `?:`, or as an operand of `!`, `&&` or `||`.
//
// What no condition can enclose, such as a field or a parameter, has a comment before it that says
// which maps use it: `@if endless !preemptive`. packages/codegen/traits.ts lists the names.
import type { Machines } from "../interface.ts";
import type {
  Calendar,
  Duration,
  EndlessCalendar,
  Lottery,
  StretchCalendar,
  TableEntry,
  UnrelatedMachines,
} from "./table.ts";

export function isEndless(calendar: Calendar): calendar is EndlessCalendar {
  return "growth" in calendar;
}

export function isStretched(calendar: Calendar): calendar is StretchCalendar {
  return "base" in calendar;
}

/** Whether dates and weights are powers, so that the map fits any scale. */
export function isGeometric(calendar: Calendar): calendar is EndlessCalendar | StretchCalendar {
  return "weightStep" in calendar;
}

export function isPreemptive({ preemptive }: Machines): boolean {
  return preemptive;
}

export function isUnrelated(machines: Machines): machines is UnrelatedMachines {
  return !machines.speeds;
}

export function isIdentical({ speeds }: Machines): boolean {
  return !!speeds && speeds.every((speed) => speed === speeds[0]);
}

/** Known in advance only of machines with speeds, where it is true. */
export function runsAnywhere(durations: readonly Duration[]): durations is readonly number[] {
  return !durations.includes(null);
}

/** Known in advance only of a deterministic map, where it is false. */
export function isLottery(entry: TableEntry): entry is Lottery {
  return "odds" in entry;
}
