import { quote } from "@rhostar/core";
import type { DateOrder } from "./calendar.ts";
import { type ColumnPlace, describeCell } from "./layout.ts";
import { cellOf, type JobRecord } from "./reading.ts";
import { UnreadableJobs } from "./refusal.ts";
import { type Timestamp, timestampOf } from "./timestamps.ts";

/** A date in numbers that does not start with a year of four digits. */
const OPEN_DATE = /^(\d\d?)([/.-])(\d\d?)\2(\d{4}|\d\d)\b/;

/** The order in a header such as `submit (dd/mm/yyyy)`. */
function orderNamed({ unit = "" }: ColumnPlace): DateOrder | undefined {
  const [, first] = /^([dmy])+\W[dm]+\W[dy]+/.exec(unit.toLowerCase()) ?? [];
  return (["dmy", "mdy", "ymd"] as const).find((order) => order[0] === first);
}

/** Reads the timestamps of one list, all with day and month in one order. */
export class DateReader {
  readonly notes: string[] = [];
  #order?: DateOrder;

  /** @param columns Those that may hold dates. */
  constructor(
    private readonly records: readonly JobRecord[],
    private readonly columns: readonly ColumnPlace[],
  ) {
    this.#order = columns.map(orderNamed).find(Boolean);
  }

  read(record: JobRecord, column: ColumnPlace, field: string): Timestamp | undefined {
    const value = record.values[column.position];
    if (typeof value !== "string" || !Number.isNaN(Number(value))) return undefined;
    const stamp = timestampOf(value, this.#order);
    if (stamp || this.#order || !OPEN_DATE.test(value)) return stamp;
    this.#order = this.#orderShown();
    if (this.#order) return timestampOf(value, this.#order);
    throw new UnreadableJobs(
      `${describeCell(record, column, value)}, where the order of day, month and year is in doubt. Name it, as in --columns ${quote(`${field}=${column.header} (dd/mm/yyyy)`)} or (mm/dd/yyyy), or write a time such as 2026-01-31T09:30:00.`,
    );
  }

  /** A number above 12 is no month, which settles the order if all such dates agree. */
  #orderShown(): DateOrder | undefined {
    const shown = new Map<DateOrder, string>();
    for (const record of this.records) {
      for (const { header } of this.columns) {
        const [date = "", first, , second, year] = OPEN_DATE.exec(cellOf(record, header)) ?? [];
        if (year?.length !== 4) continue;
        if (Number(first) > 12) shown.set("dmy", date);
        if (Number(second) > 12) shown.set("mdy", date);
      }
    }
    if (shown.size !== 1) return undefined;
    const [[order, date]] = shown;
    this.notes.push(`took the ${order === "dmy" ? "day" : "month"} to come first, as in ${date}.`);
    return order;
  }
}
