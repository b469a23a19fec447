import { quote } from "@rhostar/core";
import { columnsOf, isSize, listColumns, positionsOf, SPAN_FIELDS } from "./columns.ts";
import { UnreadableJobs } from "./refusal.ts";
import { type Splitter, splittersOf, type TextRow } from "./rows.ts";
import { Screen, type Wanted } from "./screen.ts";
import { ALL_AT_ZERO } from "./stand-ins.ts";

/** How far down the header may be, below titles and notes. */
export const HEADER_DEPTH = 50;

/** A row, taken as the header. */
export interface HeaderRow extends TextRow {
  readonly splitter: Splitter;
  readonly screen: Screen;
  readonly missing: readonly string[];
  /** The positions of the release and the sizes, or of what stands in for them. */
  readonly times: readonly number[];
  /** Whether it has a column of releases, and lacks nothing. */
  readonly isFull: boolean;
  /** How many of its cells name a field. */
  readonly known: number;
}

function asHeader(row: TextRow, splitter: Splitter, wanted: Wanted): HeaderRow {
  const screen = new Screen(row.cells, wanted, splitter.delimiter);
  const { names } = screen;
  const columns = columnsOf(row.cells, names);
  const [hasRelease, hasSize] = [columns.includes("release"), columns.some(isSize)];
  const span = hasSize
    ? []
    : SPAN_FIELDS.flatMap((field) => positionsOf(names[field] ?? "", row.cells).slice(0, 1));
  const missing = [
    ...(hasRelease || names.release === "" ? [] : ["release"]),
    ...(hasSize || span.length === 2 ? [] : names.start || names.end ? SPAN_FIELDS : ["size"]),
  ];
  const own = columns.flatMap((column, at) => (column === "release" || isSize(column) ? at : []));
  const times = [...new Set([...own, ...span])];
  const known = columns.filter((column) => column !== undefined).length + span.length;
  const isFull = hasRelease && missing.length === 0;
  return { ...row, splitter, screen, missing, times, isFull, known };
}

/** The first row that names a release and a size, however the text must be cut, or else the nearest. */
export function likeliestHeader(text: string, wanted: Wanted): HeaderRow | undefined {
  const rows: HeaderRow[] = [];
  for (const splitter of splittersOf(text)) {
    splitter.each((row) => rows.push(asHeader(row, splitter, wanted)), { lines: HEADER_DEPTH });
    const header = rows.find(({ isFull, screen }) => isFull && !screen.hasStandIns);
    if (header) return header;
  }
  return rows
    .sort(
      (a, b) =>
        Number(b.isFull) - Number(a.isFull) || b.known - a.known || b.cells.length - a.cells.length,
    )
    .at(0);
}

/** The header of a table of jobs. If there is none, the refusal says what the nearest row lacks. */
export function findHeader(text: string, wanted: Wanted): HeaderRow {
  const nearest = likeliestHeader(text, wanted);
  if (!nearest || (nearest.known === 0 && nearest.cells.length < 2)) {
    throw new UnreadableJobs(
      "no header names a release and a size. Start with id,release,size,weight.",
    );
  }
  const { line, cells, screen, times } = nearest;
  if (nearest.missing.length === 0) return nearest;
  const { given } = wanted;
  // Where nothing is known, a release is as likely to be there under another name as a size.
  const isLost = times.length === 0 && given.release !== "";
  const missing = isLost ? [...new Set(["release", ...nearest.missing])] : nearest.missing;
  const names = missing.map(
    (field) =>
      `${field === "end" ? "an" : "a"} ${field}${given[field] ? ` (${quote(given[field])})` : ""}`,
  );
  const flag = `--columns ${missing.map((field) => `${field}=NAME`).join(",")}`;
  const advice = `Choose with ${flag}.${missing.join() === "release" ? ` ${ALL_AT_ZERO}` : ""}`;
  throw new UnreadableJobs(
    `line ${line}: no header names ${names.join(" and ")}. ${listColumns(cells)} ${screen.dialect?.advice ?? advice}`,
  );
}
