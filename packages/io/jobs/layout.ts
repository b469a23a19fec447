import { quote } from "@rhostar/core";
import {
  type Column,
  type ColumnNames,
  columnsOf,
  isTime,
  JOB_FIELDS,
  listColumns,
  positionsOf,
  SPAN_FIELDS,
  unitIn,
} from "./columns.ts";
import type { JobRecord } from "./reading.ts";
import { UnreadableJobs } from "./refusal.ts";
import { type ToSeconds, unitOf } from "./units.ts";

export interface ColumnPlace {
  readonly position: number;
  readonly header: string;
  /** Only of a time. `toSeconds` is left out if the unit is unknown. */
  readonly unit?: string;
  readonly toSeconds?: ToSeconds;
}

/** Where each column is. `machines` is empty unless there is a size for each machine. */
export interface Layout {
  readonly headers: readonly string[];
  readonly places: ReadonlyMap<Column, ColumnPlace>;
  readonly machines: readonly number[];
  /** Only where no column gives a size. */
  readonly span?: { readonly start: ColumnPlace; readonly end: ColumnPlace };
}

/** A column of times. A unit in the name that it was chosen by counts before the header's own. */
export function timePlace(headers: readonly string[], position: number, name = ""): ColumnPlace {
  const unit = unitIn(name) ?? unitIn(headers[position]);
  return { position, header: headers[position], unit, toSeconds: unitOf(unit ?? "") };
}

export function layoutOf({ place, headers }: JobRecord, names: ColumnNames): Layout {
  const places = new Map<Column, ColumnPlace>();
  for (const [position, column] of columnsOf(headers, names).entries()) {
    const header = headers[position];
    // Other columns are the user's own business, unless one looks like a misspelt weight.
    if (column === undefined && names.weight === undefined && /^w[eigth]{4,6}s?$/i.test(header)) {
      throw new UnreadableJobs(`${place}: ${quote(header)} is unknown. Did you mean weight?`);
    }
    if (column === undefined) continue;
    const twin = places.get(column);
    if (twin) {
      const what = typeof column === "number" ? "size on one machine" : column;
      throw new UnreadableJobs(
        `${place}: ${quote(twin.header)} and ${quote(header)} both give the ${what}. Keep one, or choose with --columns.`,
      );
    }
    places.set(
      column,
      isTime(column) ? timePlace(headers, position, names[column]) : { position, header },
    );
  }
  for (const field of JOB_FIELDS) {
    const name = names[field];
    if (!name || places.has(field)) continue;
    throw new UnreadableJobs(
      positionsOf(name, headers).length > 0
        ? `${place}: ${quote(name)} cannot give both the ${field} and another field. Choose a column for each.`
        : `${place}: there is no column ${quote(name)} for the ${field}. ${listColumns(headers)}`,
    );
  }
  const machines = [...places.keys()]
    .filter((column) => typeof column === "number")
    .sort((a, b) => a - b);
  if (
    machines.length > 0 &&
    (places.has("size") || machines.at(-1) !== machines[0] + machines.length - 1)
  ) {
    throw new UnreadableJobs(
      `${place}: the size columns are unclear. Give one size, or size0, size1, … with none left out.`,
    );
  }
  const missing = (field: string): never => {
    throw new UnreadableJobs(
      `${place}: ${field} is missing. ${listColumns(headers)} Add it, or choose with --columns ${field}=NAME.`,
    );
  };
  if (!places.has("release") && names.release !== "") missing("release");
  if (places.has("size") || machines.length > 0) return { headers, places, machines };
  if (!names.start && !names.end) missing("size");
  const [start, end] = SPAN_FIELDS.map((field) => {
    const [position = missing(field)] = positionsOf(names[field] ?? "", headers);
    return timePlace(headers, position, names[field]);
  });
  return { headers, places, machines, span: { start, end } };
}

/** Such as `line 3, column 2: size is "two"`. */
export function describeCell(record: JobRecord, column: ColumnPlace, value: unknown): string {
  const where = record.tabular ? `${record.place}, column ${column.position + 1}` : record.place;
  const found = value === undefined || value === "" ? "missing" : quote(value);
  return `${where}: ${column.header} is ${found}`;
}

/** The refusal of a cell that is not what its column needs. */
export function badCell(
  record: JobRecord,
  column: ColumnPlace,
  value: unknown,
  wanted: string,
): UnreadableJobs {
  const advice =
    typeof value === "string" && value.startsWith("=")
      ? ", a formula that was never calculated. Open the file in a spreadsheet, recalculate it, and save it."
      : `. It must be ${wanted}.`;
  return new UnreadableJobs(describeCell(record, column, value) + advice);
}
