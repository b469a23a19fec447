import { InputError } from "@rhostar/core";
import { Effect, type FileSystem } from "effect";
import { decode } from "../encoding.ts";
import { readBytes } from "../files.ts";
import { warn } from "../terminal.ts";
import { refusing } from "./refusal.ts";
import type { SheetChoice } from "./workbook/mod.ts";

const ZIP = [0x50, 0x4b, 3, 4];
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];

/** Reads a job file as text. An Excel workbook comes as CSV, with a line for each row. */
export const readJobText = Effect.fnUntraced(function* (
  path: string,
  encoding: string | undefined,
  choice: SheetChoice,
): Effect.fn.Return<string, InputError, FileSystem.FileSystem> {
  const bytes = yield* readBytes(path);
  const startsWith = (mark: number[]): boolean => mark.every((byte, at) => bytes[at] === byte);
  const refuse = (reason: string): InputError => new InputError({ source: path, reason });
  if (startsWith(COMPOUND_FILE)) {
    return yield* refuse(
      "an .xls workbook, or one with a password. Save it as plain .xlsx or CSV.",
    );
  }
  if (!startsWith(ZIP)) {
    if (choice.sheet === undefined) return yield* decode(bytes, path, encoding);
    return yield* refuse("no .xlsx workbook, so it has no sheets. Leave out --sheet.");
  }
  const { workbookText } = yield* Effect.promise(() => import("./workbook/mod.ts"));
  const { text, notes } = yield* refusing(path, () => workbookText(bytes, choice));
  for (const note of notes) warn(path, note);
  return text;
});
