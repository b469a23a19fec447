import { quote } from "@rhostar/core";
import { columnsOf } from "./columns.ts";
import { findHeader } from "./header.ts";
import { tellsRunsApart } from "./ids.ts";
import { type JobRecord, LineRecord, type Reading, Skipped } from "./reading.ts";
import { UnreadableJobs } from "./refusal.ts";
import { cellsUnder, type TextRow } from "./rows.ts";
import type { Wanted } from "./screen.ts";

/** The rows below the header of a table. Cells that are not needed are emptied, to save memory. */
export function readTable(text: string, wanted: Wanted): Reading {
  const { cells: headers, line: top, splitter, screen, times } = findHeader(text, wanted);
  const { dialect } = screen;
  const weight = columnsOf(headers, screen.names).indexOf("weight");
  const numeric = weight < 0 ? times : [...times, weight];
  const unused = headers.flatMap((header, at) =>
    screen.unread.includes(header) && !tellsRunsApart(header, dialect?.listsRuns) ? at : [],
  );
  const records: JobRecord[] = [];
  const skipped = new Skipped();
  const decimals = new DecimalMarks(splitter.delimiter);
  // A table that has been through a spreadsheet is quoted like any other.
  const mender = text.includes(`"${headers[0]}"`) ? undefined : dialect?.mender?.(visit);

  function visit(row: TextRow): void {
    const values = cellsUnder(headers, row, mender && dialect?.advice);
    if (values.every((cell, at) => cell === headers[at])) {
      return skipped.add("with the header again");
    }
    const record = new LineRecord(row.line, headers, values);
    if (!screen.admits(record)) return;
    for (const at of numeric) decimals.respell(record, at);
    for (const at of unused) values[at] = "";
    records.push(record);
  }

  splitter.each((row) => row.line > top && (mender?.add ?? visit)(row), {
    unquoted: mender !== undefined,
  });
  const mended = mender?.end() ?? [];
  return screen.readingOf(records, [...mended, ...skipped.notes("row")]);
}

const DECIMAL_COMMA = /^([\d:-]+),(\d+ ?\p{L}*)$/u;
const THOUSANDS = /^[1-9]\d{0,2}([.,])\d{3} ?\p{L}*$/u;

/**
 * Turns decimal commas into points. 1,234 may be a thousand or a decimal; so may 1.234, where
 * semicolons or other cells hint at decimal commas.
 */
class DecimalMarks {
  #hasCommas: boolean;
  /** The first cell such as 1.234. */
  #pointed?: { record: LineRecord; at: number };

  constructor(private readonly delimiter?: string) {
    this.#hasCommas = delimiter === ";";
  }

  respell(record: LineRecord, at: number): void {
    const cell = record.values[at];
    const mark = THOUSANDS.exec(cell)?.[1];
    if (mark === "," && this.delimiter !== ";") throw ambiguous(record, at);
    if (mark === ".") this.#pointed ??= { record, at };
    if (cell.includes(",")) {
      record.values[at] = cell.replace(DECIMAL_COMMA, "$1.$2");
      this.#hasCommas ||= /^[\d\s.:-]+,\d+ ?\p{L}*$/u.test(cell);
    }
    if (this.#hasCommas && this.#pointed) throw ambiguous(this.#pointed.record, this.#pointed.at);
  }
}

function ambiguous({ place, headers, values }: LineRecord, at: number): UnreadableJobs {
  return new UnreadableJobs(
    `${place}, column ${at + 1}: ${headers[at]} is ${quote(values[at])}, which may be thousands or a decimal. Drop the mark, or add a 0.`,
  );
}
