import { quote } from "@rhostar/core";
import Papa from "papaparse";
import { type ColumnNames, JOB_FIELDS } from "../columns.ts";
import { HEADER_DEPTH, type HeaderRow, likeliestHeader } from "../header.ts";
import { UnreadableJobs } from "../refusal.ts";
import { openWorkbook, type SheetEntry, type Workbook } from "./book.ts";
import { readSheet, type SheetCells } from "./sheet.ts";

export interface SheetChoice {
  /** A name, or a number from 1. By default, the first visible sheet that has jobs. */
  readonly sheet?: string;
  readonly columns?: ColumnNames;
}

interface Candidate extends SheetCells {
  readonly entry: SheetEntry;
  readonly header?: HeaderRow;
  /** 0 if it is empty, 1 with other things, 2 with sizes, and 3 with releases too. */
  readonly promise: number;
}

/** A line for each row. Those that may be the header get a cell for every column. */
function csvOf(rows: SheetCells["rows"]): string {
  const width = rows.reduce((most, cells = []) => Math.max(most, cells.length), 0);
  const filled = Array.from(rows, (cells, row) =>
    Array.from(
      { length: cells && row < HEADER_DEPTH ? width : (cells?.length ?? 1) },
      (_, at) => cells?.[at] ?? "",
    ),
  );
  return Papa.unparse(filled, { newline: "\n" });
}

function candidateOf(book: Workbook, entry: SheetEntry, given: ColumnNames): Candidate {
  const cells = readSheet(book, entry);
  const { rows } = cells;
  const header = likeliestHeader(csvOf(rows.slice(0, HEADER_DEPTH)), { given, fields: JOB_FIELDS });
  const hasJobs =
    header?.missing.length === 0 &&
    rows.some((row, at) => at >= header.line && row?.some((cell) => /^[\d=]/.test(cell)));
  const promise = hasJobs ? (header.isFull ? 3 : 2) : Math.min(rows.length, 1);
  return { ...cells, entry, header, promise };
}

function listOf(sheets: readonly SheetEntry[]): string {
  return sheets.map(({ name, isHidden }) => quote(name) + (isHidden ? " (hidden)" : "")).join(", ");
}

function sheetNamed({ sheets }: Workbook, wanted: string): SheetEntry {
  const entry =
    sheets.find(({ name }) => name.trim().toLowerCase() === wanted.trim().toLowerCase()) ??
    (/^[1-9]\d*$/.test(wanted) ? sheets.at(Number(wanted) - 1) : undefined);
  if (entry) return entry;
  throw new UnreadableJobs(`there is no sheet ${quote(wanted)}. The sheets are ${listOf(sheets)}.`);
}

function likeliestSheet(book: Workbook, given: ColumnNames): Candidate {
  let best: Candidate | undefined;
  for (const entry of book.sheets.filter(({ isHidden }) => !isHidden)) {
    const candidate = candidateOf(book, entry, given);
    if (!best || candidate.promise > best.promise) best = candidate;
    if (best.promise === 3) break;
  }
  if (best) return best;
  throw new UnreadableJobs(
    `no sheet is visible. Choose with --sheet among ${listOf(book.sheets)}.`,
  );
}

/** Writes out the units that formats show, unless all times are plain numbers in one unit. */
function spellUnits({ rows, units, header }: Candidate): void {
  if (!header) return;
  const shown = units.filter(
    ({ row, column }) => row >= header.line && header.times.includes(column),
  );
  if (shown.length === 0) return;
  const arePlain = rows
    .slice(header.line)
    .every((cells = []) => header.times.every((at) => /^[\d.]*$/.test(cells[at] ?? "")));
  if (arePlain && shown.every(({ unit }) => unit === shown[0].unit)) return;
  for (const { row, column, unit } of shown) (rows[row] ??= [])[column] += ` ${unit}`;
}

/** One sheet of a workbook as CSV, with a line for each row. */
export function workbookText(
  bytes: Uint8Array,
  { sheet, columns = {} }: SheetChoice,
): { text: string; notes: string[] } {
  const book = openWorkbook(bytes);
  const chosen =
    sheet === undefined
      ? likeliestSheet(book, columns)
      : candidateOf(book, sheetNamed(book, sheet), columns);
  spellUnits(chosen);
  const others = book.sheets.filter((entry) => entry !== chosen.entry);
  const choice = `read the sheet ${quote(chosen.entry.name)}, and not ${listOf(others)}. --sheet chooses another.`;
  const notes = [...(sheet === undefined && others.length > 0 ? [choice] : []), ...chosen.notes];
  return { text: csvOf(chosen.rows), notes };
}
