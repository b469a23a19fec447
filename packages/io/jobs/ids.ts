import { plural, quote } from "@rhostar/core";
import { columnsOf, plainHeader } from "./columns.ts";
import { badCell } from "./layout.ts";
import { cellOf, type JobRecord, type Reading } from "./reading.ts";
import { UnreadableJobs } from "./refusal.ts";

/** Columns within each of whose values the ids count anew. */
const SCOPE = /^(cluster|site|workload|(run)?attempt|run|retry|try|restarts?)(name|id|number)?$/;

/** Whether a column may be all that differs between two jobs with one id. */
export function tellsRunsApart(header: string, listsRuns = false): boolean {
  const name = plainHeader(header);
  return SCOPE.test(name) || (listsRuns && /^(start|taskid|hash|nativeid)$/.test(name));
}

export interface IdentifiedReading extends Reading {
  /** One for each record, all different. */
  readonly ids: readonly string[];
}

/**
 * Gives each job an id of its own. One with none is named by its position, from 1. An id may come
 * again if it is a mere name, if a scheduler lists each run, or if a column such as `cluster`
 * differs. The second `70` then becomes `70#2`.
 */
export function identify(reading: Reading): IdentifiedReading {
  const { names, listsRuns } = reading;
  const [records, ids]: [JobRecord[], string[]] = [[], []];
  const firsts = new Map<string, JobRecord>();
  const runs = new Set<string>();
  const repeats: number[] = [];
  let copies = 0;
  let known: { headers: readonly string[]; position: number; scopes: string[] } | undefined;
  for (const record of reading.records) {
    const { headers, values } = record;
    if (known?.headers !== headers) {
      const scopes = headers.filter((header) => tellsRunsApart(header));
      known = { headers, position: columnsOf(headers, names).indexOf("id"), scopes };
    }
    const { position, scopes } = known;
    const cell = position < 0 || values[position] === undefined ? "" : values[position];
    if (typeof cell !== "string" && typeof cell !== "number") {
      throw badCell(record, { position, header: headers[position] }, cell, "text or a number");
    }
    const id = String(cell === "" ? ids.length + 1 : cell);
    const first = firsts.get(id);
    if (first) {
      const [earlier, run] = [first, record].map((own) =>
        JSON.stringify([id, listsRuns ? own.values : scopes.map((scope) => cellOf(own, scope))]),
      );
      const isCopy = runs.add(earlier).has(run);
      runs.add(run);
      if (isCopy && listsRuns) {
        copies++;
        continue;
      }
      if (isCopy && !plainHeader(headers[position] ?? "").endsWith("name")) {
        throw new UnreadableJobs(
          `${record.place}: the id ${quote(id)} is also on ${first.place}. Give each job its own, or number them with --columns id=.`,
        );
      }
      repeats.push(ids.length);
    } else firsts.set(id, record);
    records.push(record);
    ids.push(id);
  }

  const counts = new Map<string, number>();
  for (const index of repeats) {
    const id = ids[index];
    let count = (counts.get(id) ?? 1) + 1;
    while (firsts.has(`${id}#${count}`)) count++;
    counts.set(id, count);
    ids[index] = `${id}#${count}`;
  }
  const notes = [...reading.notes];
  if (copies > 0) notes.push(`skipped ${plural(copies, "row")} with a run that is listed already.`);
  if (repeats.length > 0) {
    notes.push(
      `took each run for a job of its own, and renamed ${plural(repeats.length, "job")} with a repeated id, as in ${quote(ids[repeats[0]])}.`,
    );
  }
  return { ...reading, records, ids, notes };
}
