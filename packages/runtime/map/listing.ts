import type { TableEntry, TableRow, TableSlot, TableState } from "./table.ts";
import { isLottery } from "./traits.ts";

/** Reads the states of a table from its listing, which the legend above the table explains. */
export function statesOf(listing: string): TableState[] {
  const states: TableState[] = [];
  // A large map says the same few things over and over.
  const [keyIn, rowIn] = [remembering(keyOf), remembering(rowOf)];
  let state: Record<string, TableEntry> = {};
  for (const line of listing.split("\n")) {
    if (line.startsWith("state ")) {
      state = {};
      states.push(state);
    } else if (line.startsWith("  when ")) {
      const colon = line.indexOf(":");
      const condition = line.slice("  when ".length, colon);
      const key = keyIn(condition);
      const row = rowIn(line.slice(colon + 2));
      // @if randomized
      if (condition.includes(" with odds ")) {
        const known = state[key];
        const { odds, rows } = known && isLottery(known) ? known : { odds: [], rows: [] };
        state[key] = { odds: [...odds, Number(condition.split(" ").pop())], rows: [...rows, row] };
        continue;
      }
      state[key] = row;
    }
  }
  return states;
}

function remembering<T>(read: (text: string) => T): (text: string) => T {
  const known = new Map<string, T>();
  return (text) => {
    const value = known.get(text) ?? read(text);
    known.set(text, value);
    return value;
  };
}

/** The {@link batchKey} of a batch such as `type 0, type 2`. */
function keyOf(batch: string): string {
  return batch.match(/(?<=type )[-^\d]+/g)?.join(" ") ?? "";
}

function rowOf(actions: string): TableRow {
  const timetable: TableSlot[] = [];
  let next: number | null = null;
  let keep: number[] = [];
  // @if endless
  let shift = 0;
  // @if endless
  let machines: number[] | undefined;
  for (const action of actions.split("; ")) {
    const words = action.split(" ");
    if (words[0] === "run") timetable.push(slotOf(words));
    if (words[0] === "keep") keep = words.slice(2).map(Number);
    // @if endless
    if (words[0] === "shift") shift = Number(words[3]);
    // @if endless
    if (words[0] === "reorder") machines = words.slice(2).map(Number);
    if (words[0] === "go") next = Number(words[3]);
  }
  // @if endless
  if (machines) return [timetable, next, keep, shift, machines];
  // @if endless
  if (shift !== 0) return [timetable, next, keep, shift];
  return [timetable, next, keep];
}

/** Reads the words of `run job 0 on machine 1 from 2.5`. */
function slotOf([, , job, , , machine, , start, , end]: readonly string[]): TableSlot {
  // @if preemptive
  if (end) return [Number(job), Number(machine), Number(start), Number(end)];
  return [Number(job), Number(machine), Number(start)];
}
