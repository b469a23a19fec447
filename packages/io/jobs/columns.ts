import { quote } from "@rhostar/core";
import { unitOf } from "./units.ts";

/** What a column of a job list means. A number is the size on the machine that it names. */
export type Column = "id" | "release" | "size" | "weight" | number;

/**
 * The header that gives each field of a job, where its name does not say. A unit may follow in
 * brackets. An empty header means that no column gives the field.
 */
export type ColumnNames = Readonly<Record<string, string | undefined>>;

export const JOB_FIELDS = ["id", "release", "size", "weight"] as const;

/** The columns whose difference is the size, where no column gives that. */
export const SPAN_FIELDS: readonly string[] = ["start", "end"];

const NAMES = {
  id: /^(id|job|name|jobid|jobname)$/,
  release: /^(r|release|arrival|submit)(date|time)?$/,
  size: /^(p|size|duration|runtime|processingtime)$/,
  weight: /^(w|weight|priority)$/,
};

const PER_MACHINE = /^(?:p|size|duration|runtime|m|machine|sizeon|sizem)(\d+)$/;

const BRACKETS = /\((\D*)\)|\[(\D+)\]/;
const SUFFIX = /^(.+?)(?:[\s_]in)?(?:[\s_\-./]+|(?<=[a-z])(?=[A-Z]))(\p{L}+)$/u;

/** A header without its case, its spacing, and any unit in brackets. */
export function plainHeader(header: string): string {
  return header
    .normalize("NFKC")
    .toLowerCase()
    .replace(BRACKETS, "")
    .replace(/[\s_\-[\].]/g, "");
}

/** What a header has in brackets, or else its last word if that is a unit of time. */
export function unitIn(header: string): string | undefined {
  const text = header.normalize("NFKC");
  const [, round, square] = BRACKETS.exec(text) ?? [];
  const bracketed = (round ?? square)?.trim().replace(/^in |\.$/g, "");
  const [, , suffix = ""] = SUFFIX.exec(text) ?? [];
  return bracketed || (unitOf(suffix) && suffix);
}

function columnNamed(name: string): Column | undefined {
  const machine = PER_MACHINE.exec(name);
  return machine ? Number(machine[1]) : JOB_FIELDS.find((column) => NAMES[column].test(name));
}

/** A plain header, also without a unit of time that is its last word. */
export function stemOf(header: string): string {
  const [, stem, suffix = ""] = SUFFIX.exec(header) ?? [];
  return plainHeader(unitOf(suffix) ? stem : header);
}

function columnOf(header: string): Column | undefined {
  const timed = columnNamed(stemOf(header));
  return columnNamed(plainHeader(header)) ?? (isTime(timed) ? timed : undefined);
}

export function isSize(column: Column | undefined): boolean {
  return column === "size" || typeof column === "number";
}

export function isTime(column: Column | undefined): boolean {
  return column === "release" || isSize(column);
}

/** Where the headers with this name are, whatever their case, spacing and unit in brackets. */
export function positionsOf(name: string, headers: readonly string[]): number[] {
  if (name === "") return [];
  return headers.flatMap((header, at) => (plainHeader(header) === plainHeader(name) ? at : []));
}

/** What each header means. A field that `names` has is given by no other column. */
export function columnsOf(headers: readonly string[], names: ColumnNames): (Column | undefined)[] {
  const isId = headers.map((header) => /^(job)?id$/.test(plainHeader(header)));
  const columns = headers.map(columnOf).map((column, at) => {
    // A name stands in for an id only where there is none.
    if (column === undefined || (column === "id" && !isId[at] && isId.includes(true))) return;
    return names[isSize(column) ? "size" : column] === undefined ? column : undefined;
  });
  for (const [field, name = ""] of Object.entries(names)) {
    if (SPAN_FIELDS.includes(field)) continue;
    const column = JOB_FIELDS.find((known) => known === field);
    const positions = positionsOf(name, headers);
    const exact = positions.filter((position) => headers[position] === name);
    for (const position of exact.length > 0 ? exact : positions) columns[position] = column;
  }
  return columns;
}

/** The first header that gives a field. */
export function headerOf(
  field: Column,
  headers: readonly string[],
  names: ColumnNames,
): string | undefined {
  return headers[columnsOf(headers, names).indexOf(field)];
}

/** The sentence that goes with a missing column. */
export function listColumns(headers: readonly string[]): string {
  const named = headers.filter((header) => header !== "");
  const shown = named.slice(0, 40).map(quote).join(", ");
  return `The columns are ${shown || "none"}${named.length > 40 ? ", …" : ""}.`;
}
