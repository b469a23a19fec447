import { wrap } from "@rhostar/codegen";
import { Effect } from "effect";

export const EXIT = { fine: 0, failed: 1, badInput: 2, limit: 3 } as const;

/** What a command has to say, in both forms. */
export interface CommandOutput {
  readonly json: object;
  readonly text: string;
  readonly failed?: boolean;
  /** Whether a limit ended the work early. */
  readonly stopped?: boolean;
}

export function print(
  { json, text, failed, stopped }: CommandOutput,
  asJson: boolean,
): Effect.Effect<void> {
  return Effect.sync(() => {
    process.stdout.write(`${asJson ? JSON.stringify(json) : text}\n`);
    if (failed) process.exitCode = EXIT.failed;
    if (stopped) process.exitCode = EXIT.limit;
  });
}

/** A label, and the paragraphs beside it. One in a list stays on its line, to be copied. */
export type Entry = readonly [label: string, ...paragraphs: (string | readonly [string])[]];

export function layOut(entries: readonly Entry[]): string {
  const indent = Math.max(...entries.map(([label]) => label.length)) + 2;
  const width = Math.max(40, Math.min(process.stdout.columns || 100, 100) - indent);
  const lines = entries.flatMap(([label, ...paragraphs]) =>
    paragraphs
      .flatMap((paragraph) => (typeof paragraph === "string" ? wrap(paragraph, width) : paragraph))
      .map((line, index) => ((index === 0 ? label : "").padEnd(indent) + line).trimEnd()),
  );
  return lines.join("\n");
}

/** Rows of cells, in columns. */
export function tabulate(rows: readonly (readonly string[])[]): string {
  const widths = rows[0].map((_, column) => Math.max(...rows.map((row) => row[column].length)));
  return rows
    .map((row) =>
      row
        .map((cell, column) => cell.padEnd(widths[column]))
        .join("  ")
        .trimEnd(),
    )
    .join("\n");
}

/** A measured number, with enough digits to tell epoch times apart. */
export function figure(value: number): string {
  return String(Number(value.toPrecision(value < 1e6 ? 8 : 15)));
}
