import { timestampOf } from "../timestamps.ts";
import { DAY_ZERO, type Workbook } from "./book.ts";
import { type NumberFormat, PLAIN } from "./formats.ts";

const DAY = 86_400_000;
/** A clock that shows a later day than this is a time of that day, and else a length of time. */
const FIRST_DATE = Date.UTC(1908, 0, 1);

/** A cell as it is stored. */
export interface StoredCell {
  readonly type?: string;
  readonly format?: NumberFormat;
  readonly value: string;
}

/** A date without a zone, or a number of seconds. A workbook keeps both as days. */
function timeText(days: number, { shows }: NumberFormat, dayZero: number): string {
  const length = Math.round(days * DAY);
  const isDate = shows === "date" ? days > 31 : shows === "clock" && dayZero + length >= FIRST_DATE;
  return isDate
    ? (new Date(dayZero + length).toJSON()?.slice(0, -1) ?? "#NUM!")
    : `${length / 1000}s`;
}

/** A cell as a text file would have it, whatever the language and the time zone. */
export function cellText(
  { type = "n", format = PLAIN, value }: StoredCell,
  book: Workbook,
): string {
  if (value === "") return "";
  if (type === "s") return book.strings[Number(value)] ?? "#REF!";
  if (type === "b") return value === "0" ? "false" : "true";
  if (type === "d") {
    const stamp = timestampOf(value);
    if (!stamp) return value.replace(/^T|Z$/g, "");
    const time = (stamp.seconds + stamp.fraction) * 1000;
    const dayZero = time < DAY_ZERO[1904] ? DAY_ZERO[1900] : book.dayZero;
    return timeText(
      (time - dayZero) / DAY,
      format.shows === "number" ? { shows: "date" } : format,
      dayZero,
    );
  }
  const number = Number(value);
  if (type !== "n" || Number.isNaN(number)) return value;
  return format.shows === "number" ? String(number) : timeText(number, format, book.dayZero);
}
