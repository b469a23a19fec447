import { isLottery, type TableEntry, type TableRow, type TableState } from "@rhostar/runtime";

/**
 * The states of a table in words, a row to a line, for the runtime's `statesOf` to read back. A
 * number is printed with as many digits as give the same double.
 */
export function listingOf(states: readonly TableState[]): string {
  const held = new Map<number | null, number>();
  for (const entry of states.flatMap((state) => Object.values(state))) {
    for (const [, next, keep] of rowsOf(entry)) held.set(next, keep.length);
  }
  const paragraphs = states.map((state, index) => {
    const count = held.get(index) ?? 0;
    const lines = Object.entries(state)
      .sort(([a], [b]) => batchOf(a).length - batchOf(b).length)
      .flatMap(([key, entry]) => linesOf(key, entry));
    return [`state ${index} holds ${count} ${count === 1 ? "job" : "jobs"}`, ...lines].join("\n");
  });
  return paragraphs.join("\n\n");
}

function rowsOf(entry: TableEntry | undefined): readonly TableRow[] {
  if (!entry) return [];
  return isLottery(entry) ? entry.rows : [entry];
}

function batchOf(key: string): string[] {
  return key === "" ? [] : key.split(" ").map((type) => `type ${type}`);
}

function linesOf(key: string, entry: TableEntry | undefined): string[] {
  const batch = batchOf(key).join(", ") || "nothing";
  return rowsOf(entry).map((row, index) => {
    const odds = entry && isLottery(entry) ? ` with odds ${entry.odds[index]}` : "";
    return `  when ${batch}${odds}: ${actionsOf(row).join("; ")}`;
  });
}

function actionsOf([timetable, next, keep, shift, machines]: TableRow): string[] {
  const actions = timetable.map(([job, machine, start, end]) => {
    const until = end === undefined ? "" : ` to ${end}`;
    return `run job ${job} on machine ${machine} from ${start}${until}`;
  });
  if (keep.length > 0) actions.push(`keep ${keep.length > 1 ? "jobs" : "job"} ${keep.join(" ")}`);
  if (shift) actions.push(`shift weights by ${shift}`);
  if (machines) actions.push(`reorder machines ${machines.join(" ")}`);
  return [...actions, next === null ? "done" : `go to state ${next}`];
}
