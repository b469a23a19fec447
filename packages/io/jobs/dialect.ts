import { type ColumnNames, plainHeader } from "./columns.ts";
import type { JobRecord, Reading } from "./reading.ts";
import type { TextRow } from "./rows.ts";

/** All that a dialect is known by. */
export interface TableHead {
  readonly headers: readonly string[];
  /** The columns that the user chose. */
  readonly given: ColumnNames;
  /** Whether some header is a usual name of a size. */
  readonly hasSize: boolean;
  /** What stands between the cells, if they are those of a table. */
  readonly delimiter?: string;
}

/** Something to tell the user, if it applies to any job. */
export interface Remark {
  applies(record: JobRecord): boolean;
  /** @param jobs How many it applies to, such as "3 jobs". */
  note(jobs: string): string;
}

/** Puts together again the rows that a separator or a line break in a cell has torn. */
export interface RowMender {
  add(row: TextRow): void;
  /** Hands on the last row, and gives the notes. */
  end(): string[];
}

/** How to read the table, or the list of objects, that one program writes. */
export interface Dialect extends Pick<Reading, "names" | "inSeconds" | "listsRuns"> {
  /** Why a record is no job, if it is none. */
  skips?(record: JobRecord): string | undefined;
  /** Respells the cells of a job that mean something else here than elsewhere. */
  respell?(record: JobRecord): void;
  /** Refuses a file for what shows only once all its records have been seen. */
  finish?(): void;
  readonly remarks?: readonly Remark[];
  /** For a program that quotes no cell, whatever it holds. */
  mender?(visit: (row: TextRow) => void): RowMender;
  /** What to do if a column is missing, or a row does not fit the header. */
  readonly advice?: string;
}

/** Finds the header that has the first of some plain names. */
export function finderOf(headers: readonly string[]): (...names: string[]) => string | undefined {
  const plain = headers.map(plainHeader);
  return (...names) => names.map((name) => headers[plain.indexOf(name)]).find(Boolean);
}

/** A remark on the file as a whole. */
export function always(note: string): Remark {
  return { applies: () => true, note: () => note };
}
