import Papa from "papaparse";
import { UnreadableJobs } from "./refusal.ts";

export interface TextRow {
  readonly line: number;
  readonly cells: string[];
  /** Why its cells cannot be told apart, if so. */
  readonly fault?: string;
}

/** One way to cut a text into cells. */
export interface Splitter {
  readonly delimiter?: string;
  /** Visits each row that is not blank. */
  each(visit: (row: TextRow) => void, options: { lines?: number; unquoted?: boolean }): void;
}

function tidy(cell: string): string {
  const text = cell.trim();
  return text.startsWith('"') ? text.replace(/^"(.*)"$/, "$1") : text;
}

function delimited(text: string, delimiter: string): Splitter {
  return {
    delimiter,
    each(visit, { lines = 0, unquoted = false }) {
      const quoted = !unquoted && text.includes('"');
      let line = 1;
      Papa.parse<string[]>(text, {
        delimiter,
        preview: lines,
        newline: "\n",
        // The fast mode cuts up the whole text first, which is a waste for a few lines.
        fastMode: !quoted && lines === 0,
        step({ data, errors }) {
          const cells = data.map(tidy);
          const fault = errors.length > 0 ? "a quotation mark is not closed. Close it." : undefined;
          if (cells.some((cell) => cell !== "")) visit({ line, cells, fault });
          line += quoted ? data.join("").split("\n").length : 1;
        },
      });
    },
  };
}

const SPACE = 0x20;

/** Columns that are as wide as the runs of dashes under their headers. */
function aligned(text: string, rule: string): Splitter {
  const spans = Array.from(rule.matchAll(/-+/g), ({ 0: dashes, index }) => ({
    start: index,
    end: index + dashes.length,
  }));
  const cut = (line: string): string[] | undefined =>
    spans.every(({ end }) => end >= line.length || line[end] === " ")
      ? spans.map(({ start, end }) => line.slice(start, end))
      : undefined;
  // Programs in C pad a cell by its bytes, so a name with accents moves what follows it.
  const cutBytes = (line: string): string[] | undefined => {
    const bytes = new TextEncoder().encode(line);
    return spans.every(({ end }) => end >= bytes.length || bytes[end] === SPACE)
      ? spans.map(({ start, end }) => new TextDecoder().decode(bytes.subarray(start, end)))
      : undefined;
  };
  return {
    each(visit, { lines }) {
      for (const [index, line] of text.split("\n", lines).entries()) {
        if (line.trim() === "" || line.trimEnd() === rule) continue;
        const cells = cut(line) ?? cutBytes(line);
        const fault = cells ? undefined : "its cells are not under their headers. Line them up.";
        visit({ line: index + 1, cells: (cells ?? [line]).map((cell) => cell.trim()), fault });
      }
    },
  };
}

/** The ways in which a text may be a table. */
export function splittersOf(anyText: string): Splitter[] {
  const text = anyText.replace(/\r\n?/g, "\n");
  const [, rule] = /^( *-+(?: +-+)+) *$/m.exec(text.slice(0, 20_000)) ?? [];
  return [
    ...[",", ";", "\t", "|"].map((delimiter) => delimited(text, delimiter)),
    ...(rule ? [aligned(text, rule)] : []),
  ];
}

/** A row's cells, one for each header. */
export function cellsUnder(
  headers: readonly string[],
  { line, cells, fault }: TextRow,
  advice = "Put quotes around a cell that holds the separator.",
): string[] {
  if (fault) throw new UnreadableJobs(`line ${line}: ${fault}`);
  if (cells.length === headers.length) return cells;
  if (cells.slice(headers.length).some((cell) => cell !== "")) {
    throw new UnreadableJobs(
      `line ${line}: ${cells.length} cells under ${headers.length} headers. ${advice}`,
    );
  }
  return headers.map((_, index) => cells[index] ?? "");
}
