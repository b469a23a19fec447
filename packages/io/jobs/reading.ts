import { plural } from "@rhostar/core";
import type { ColumnNames } from "./columns.ts";

/** One job as a file gives it. The rows of a table share their `headers`. */
export interface JobRecord {
  /** Where it stands: "line 3", or "job 2". */
  readonly place: string;
  readonly headers: readonly string[];
  readonly values: unknown[];
  /** Whether its cells have positions that are worth naming. */
  readonly tabular?: boolean;
}

/** A job on a line of text. It spells out its place only when asked, which spares a string for each. */
export class LineRecord implements JobRecord {
  constructor(
    readonly line: number,
    readonly headers: readonly string[],
    readonly values: string[],
    readonly tabular = true,
  ) {}

  get place(): string {
    return `line ${this.line}`;
  }
}

/** What the reader of one format makes of a file. */
export interface Reading {
  readonly records: readonly JobRecord[];
  readonly names: ColumnNames;
  readonly notes: readonly string[];
  /** Whether the format says that its numbers are seconds. */
  readonly inSeconds?: boolean;
  /** Whether a scheduler wrote it, which lists a job once for each time that it ran. */
  readonly listsRuns?: boolean;
  /** Whether an audit saved it. Its numbers are then what they seem, however they look. */
  readonly isSaved?: boolean;
}

/** The cell under a header, as text. It is empty if there is no such column. */
export function cellOf({ headers, values }: JobRecord, header: string | undefined): string {
  const value = header === undefined ? "" : (values[headers.indexOf(header)] ?? "");
  if (typeof value === "string") return value;
  return typeof value === "object" ? JSON.stringify(value) : String(value);
}

/** Counts the rows that are left out, by their reason. */
export class Skipped {
  readonly #counts = new Map<string, number>();

  /** @param reason What follows "3 jobs" or "3 rows". */
  add(reason: string): void {
    this.#counts.set(reason, (this.#counts.get(reason) ?? 0) + 1);
  }

  notes(noun: string): string[] {
    return Array.from(
      this.#counts,
      ([reason, count]) => `skipped ${plural(count, noun)} ${reason}.`,
    );
  }
}
