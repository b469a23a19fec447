/**
 * Numbers with no unit that are likely to be something else than they seem. A spreadsheet keeps a
 * date as a number of days since 1900, and shows that number once the cell has lost its format.
 *
 * @module
 */
import { quote } from "@rhostar/core";
import { amountOf } from "./cells.ts";
import { type ColumnPlace, describeCell } from "./layout.ts";
import { UNIX_MILLISECONDS } from "./origin.ts";
import { cellOf, type JobRecord } from "./reading.ts";
import { UnreadableJobs } from "./refusal.ts";

export const DAY = 86400;

/** The numbers of a column with no unit, if every one passes a test. */
function numbersIf(
  records: readonly JobRecord[],
  { header, unit }: ColumnPlace,
  passes: (number: number) => boolean,
): number[] | undefined {
  const numberOf = (record: JobRecord): number => amountOf(cellOf(record, header)) ?? NaN;
  const all = unit === undefined && records.every((record) => passes(numberOf(record)));
  return all ? records.map(numberOf) : undefined;
}

/**
 * Whether numbers, as days, all come to whole seconds, and not merely by having few decimals. A day
 * has 27 × 3,200 seconds, so only multiples of 27 seconds have decimals that end.
 */
function areWholeSeconds(days: readonly number[]): boolean {
  return (
    days.some((day) => Math.round(day * DAY) % 27 !== 0) &&
    days.every((day) => Math.abs(day * DAY - Math.round(day * DAY)) < 1e-4)
  );
}

/** The days from 1982 to 2064. */
export function isDayNumber(number: number): boolean {
  return number >= 30_000 && number < 60_000;
}

/** Such as 20260131 or 20260131093000. */
function isDateInDigits(number: number): boolean {
  return /^(19|20)\d\d(0[1-9]|1[0-2])(0[1-9]|[12]\d|3[01])(\d{4}|\d{6})?$/.test(String(number));
}

/**
 * Refuses a column of moments that are dates in disguise, and gives a note if they only may be.
 *
 * @param longest The largest size.
 */
export function doubtMoments(
  records: readonly JobRecord[],
  column: ColumnPlace,
  field: string,
  longest: () => number,
): string[] {
  const [first] = records;
  const cell = describeCell(first, column, first.values[column.position]);
  const naming = (unit: string): string =>
    `--columns ${quote(`${field}=${column.header} (${unit})`)}`;
  const days = numbersIf(records, column, isDayNumber);
  if (days) {
    const spread = days.reduce((a, b) => Math.max(a, b)) - days.reduce((a, b) => Math.min(a, b));
    const crowded = spread > 0 && spread < longest() && !days.every(Number.isInteger);
    const advice = `format the cells as dates, or give --origin first and name each time's unit, as in ${naming("d")}`;
    if (!first.tabular || !(crowded || areWholeSeconds(days))) {
      return [
        `took ${column.header} as it stands. If it has a spreadsheet's day numbers, ${advice}.`,
      ];
    }
    throw new UnreadableJobs(
      `${cell}, and the column looks like a spreadsheet's day numbers. If so, ${advice}. If not, name its true unit.`,
    );
  }
  const digits = numbersIf(records, column, isDateInDigits);
  if (digits) {
    const advice = "Write a date as 2026-01-31T09:30:00";
    if (digits[0] < 1e8) return [`took ${column.header} as numbers, and not as dates. ${advice}.`];
    throw new UnreadableJobs(
      `${cell}, which looks like a date. ${advice}, or name a number's unit, as in ${naming("ms")}.`,
    );
  }
  return numbersIf(records, column, (number) => number > UNIX_MILLISECONDS)
    ? [
        `${column.header} looks like Unix time in a smaller unit than the second, but was taken in the unit of the other times. Name each unit, as in ${naming("ms")}.`,
      ]
    : [];
}

/** Whether sizes with no unit, beside times in seconds, are days: one date less another. */
export function doubtSizes(
  records: readonly JobRecord[],
  column: ColumnPlace,
): { areDays: boolean; notes: string[] } {
  const naming = (unit: string): string => `--columns ${quote(`size=${column.header} (${unit})`)}`;
  const sizes = records[0].tabular ? numbersIf(records, column, (size) => size < 366) : undefined;
  // Sixtieths of a second, such as a third, would pass for multiples of 24 minutes.
  if (
    sizes &&
    areWholeSeconds(sizes) &&
    sizes.some((size) => Math.round(size * DAY) % 1440 !== 0)
  ) {
    const note = `took ${column.header} to be fractions of a day, as a spreadsheet has them. If not, give ${naming("s")}.`;
    return { areDays: true, notes: [note] };
  }
  const mayBeDays =
    sizes && (areWholeSeconds(sizes) || (sizes.every((size) => size < 1) && sizes.some(Boolean)));
  const note = `took ${column.header} to be in seconds. If it has fractions of a day, give ${naming("d")}.`;
  return { areDays: false, notes: mayBeDays ? [note] : [] };
}
