import { InputError } from "@rhostar/core";
import { Effect } from "effect";
import { decode } from "../encoding.ts";
import { warn } from "../terminal.ts";
import { refusing } from "./refusal.ts";
import type { SheetChoice } from "./workbook/mod.ts";

const ZIP = [0x50, 0x4b, 3, 4];
const COMPOUND_FILE = [0xd0, 0xcf, 0x11, 0xe0];

/**
 * The bytes of a job file as text. An Excel workbook comes as CSV, with a line for each row.
 *
 * @param say Where to say what was assumed or skipped.
 */
export const jobTextOf = Effect.fnUntraced(function* (
  bytes: Uint8Array,
  path: string,
  encoding: string | undefined,
  choice: SheetChoice,
  say: typeof warn = warn,
): Effect.fn.Return<string, InputError> {
  const startsWith = (mark: number[]): boolean => mark.every((byte, at) => bytes[at] === byte);
  const refuse = (reason: string): InputError => new InputError({ source: path, reason });
  if (startsWith(COMPOUND_FILE)) {
    return yield* refuse(
      "an .xls workbook, or one with a password. Save it as plain .xlsx or CSV.",
    );
  }
  if (!startsWith(ZIP)) {
    if (choice.sheet === undefined) return yield* decode(bytes, path, encoding, say);
    return yield* refuse("no .xlsx workbook, so it has no sheets. Leave out --sheet.");
  }
  const { workbookText } = yield* Effect.promise(() => import("./workbook/mod.ts"));
  const { text, notes } = yield* refusing(path, () => workbookText(bytes, choice));
  for (const note of notes) say(path, note);
  return text;
});
