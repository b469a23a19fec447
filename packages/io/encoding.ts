import { InputError } from "@rhostar/core";
import { Effect, Option } from "effect";
import { warn } from "./terminal.ts";

/** UTF-16 shows in its byte-order mark, or in the zero byte beside a first, plain character. */
function unicodeOf([first, second]: Uint8Array): string {
  if ((first === 0xff && second === 0xfe) || (first !== 0 && second === 0)) return "utf-16le";
  if ((first === 0xfe && second === 0xff) || (first === 0 && second !== 0)) return "utf-16be";
  return "utf-8";
}

const strictly = Option.liftThrowable((bytes: Uint8Array, encoding: string) =>
  // Without `stream`, some releases of Node read windows-1252 as Latin-1.
  new TextDecoder(encoding, { fatal: true }).decode(bytes, { stream: encoding === "windows-1252" }),
);

/**
 * Bytes as text. A code page cannot be told for sure, so a guess at one is said aloud.
 *
 * @param say Where that is said.
 */
export const decode = Effect.fnUntraced(function* (
  bytes: Uint8Array,
  source: string,
  encoding?: string,
  say: typeof warn = warn,
): Effect.fn.Return<string, InputError> {
  const text = strictly(bytes, encoding ?? unicodeOf(bytes));
  if (Option.isSome(text)) return text.value;
  if (encoding !== undefined) {
    return yield* new InputError({
      source,
      reason: `cannot be read as ${encoding}. Name another --encoding.`,
    });
  }
  const loose = new TextDecoder().decode(bytes);
  const count = (pattern: RegExp): number => loose.match(pattern)?.length ?? 0;
  if (count(/[^\p{ASCII}\ufffd]/gu) > 2 * count(/\ufffd/g)) {
    say(source, "some bytes are not UTF-8, and were replaced by \ufffd.");
    return loose;
  }
  const { default: chardet } = yield* Effect.promise(() => import("chardet"));
  // Lone accented letters among plain ones say too little to tell Western text from any other.
  const runs = bytes.some(
    (byte, index) => byte > 127 && bytes[index + 1] > 127 && bytes[index + 2] > 127,
  );
  const guesses = runs
    ? chardet
        .analyse(bytes)
        .map(({ name }) => name)
        .filter((name) => !/^UTF|ASCII/.test(name))
    : [];
  for (const guess of bytes.includes(0) ? [] : [...guesses, "windows-1252"]) {
    const guessed = strictly(bytes, guess);
    if (Option.isNone(guessed)) continue;
    say(source, `not UTF-8, so read as ${guess}. If names look wrong, save it as UTF-8.`);
    return guessed.value;
  }
  return yield* new InputError({
    source,
    reason: "not a text file. Save it as CSV or JSON, in UTF-8.",
  });
});
