import { createReadStream } from "node:fs";
import { dirname, resolve } from "node:path";
import { gunzipSync } from "node:zlib";
import { INPUT_LIMITS, InputError, messageOf } from "@rhostar/core";
import { Effect, FileSystem } from "effect";
import { decode } from "./encoding.ts";
import { jobTextOf } from "./jobs/spreadsheet.ts";
import type { SheetChoice } from "./jobs/workbook/mod.ts";

const MOST_BYTES = INPUT_LIMITS.megabytes * 1e6;

const CAUSES: Readonly<Record<string, string | undefined>> = {
  ENOENT: "there is no such file. Check the path.",
  EISDIR: "it is a folder. Name a file.",
  ENOTDIR: "part of the path is a file, not a folder. Choose another path.",
  EEXIST: "a file is in the way of the folder. Choose another path.",
  EACCES: "permission is denied. Check who owns it.",
  EDQUOT: "the disk quota is used up. Free some space.",
  EFBIG: "it is larger than files may be here. Choose another disk.",
  ENOSPC: "the disk is full. Free some space.",
};

function failure(
  source: string,
  verb: string,
): (error: { cause?: unknown; message: string }) => InputError {
  return ({ cause, message }) => {
    const code = cause instanceof Error && "code" in cause ? String(cause.code) : "";
    return new InputError({ source, reason: `cannot be ${verb}: ${CAUSES[code] ?? message}` });
  };
}

/** Reads a text file, gzipped or not, or standard input if the path is `-`. */
export const readText = Effect.fnUntraced(function* (
  path: string,
  encoding?: string,
): Effect.fn.Return<string, InputError, FileSystem.FileSystem> {
  return yield* decode(yield* readBytes(path), path, encoding);
});

/** The same for a job file, which may also be an Excel workbook. */
export const readJobText = Effect.fnUntraced(function* (
  path: string,
  encoding: string | undefined,
  choice: SheetChoice,
): Effect.fn.Return<string, InputError, FileSystem.FileSystem> {
  return yield* jobTextOf(yield* readBytes(path), path, encoding, choice);
});

const readBytes = Effect.fnUntraced(function* (
  path: string,
): Effect.fn.Return<Uint8Array, InputError, FileSystem.FileSystem> {
  const files = yield* FileSystem.FileSystem;
  const tooLarge = new InputError({
    source: path,
    reason: `it is over ${INPUT_LIMITS.megabytes} MB, the most that can be read. Split it.`,
  });
  if (path !== "-") {
    const { size } = yield* Effect.mapError(files.stat(path), failure(path, "read"));
    if (size > MOST_BYTES) return yield* tooLarge;
  }
  // A pipe does not say how long it is.
  const stored = yield* Effect.tryPromise({
    try: () =>
      readAtMost(path === "-" ? process.stdin : createReadStream(path, { highWaterMark: 1 << 20 })),
    catch: (cause) => failure(path, "read")({ cause, message: messageOf(cause) }),
  });
  if (stored.length > MOST_BYTES) return yield* tooLarge;
  return yield* Effect.try({
    try: () =>
      stored[0] === 0x1f && stored[1] === 0x8b
        ? gunzipSync(stored, { maxOutputLength: MOST_BYTES })
        : stored,
    catch: (cause) =>
      cause instanceof RangeError
        ? tooLarge
        : new InputError({ source: path, reason: "the gzip data is damaged. Unpack it to see." }),
  });
});

/** All of a stream, or a little more than the most that may be read. */
async function readAtMost(stream: AsyncIterable<Uint8Array>): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of stream) {
    chunks.push(chunk);
    if ((length += chunk.length) > MOST_BYTES) break;
  }
  return Buffer.concat(chunks);
}

export const makeFolder = Effect.fnUntraced(function* (
  path: string,
): Effect.fn.Return<void, InputError, FileSystem.FileSystem> {
  const files = yield* FileSystem.FileSystem;
  yield* Effect.mapError(files.makeDirectory(path, { recursive: true }), failure(path, "created"));
});

/** Writes each file whole or not at all, and replaces none before all have been written. */
export const writeTexts = Effect.fnUntraced(function* (texts: Readonly<Record<string, string>>) {
  const files = yield* FileSystem.FileSystem;
  const partial = (path: string): string => `${path}.${process.pid}.partial`;
  for (const [path, text] of Object.entries(texts)) {
    yield* makeFolder(dirname(path));
    yield* Effect.addFinalizer(() => Effect.ignore(files.remove(partial(path), { force: true })));
    yield* Effect.mapError(files.writeFileString(partial(path), text), failure(path, "written"));
  }
  for (const path of Object.keys(texts)) {
    yield* Effect.mapError(files.rename(partial(path), path), failure(path, "written"));
  }
}, Effect.scoped);

/** Refuses to write a result over a file that the command reads, or over another result. */
export function refuseOverwriting(
  inputs: readonly (string | undefined)[],
  outputs: readonly (string | undefined)[],
): Effect.Effect<void, InputError> {
  const taken = new Set(inputs.flatMap((path) => (path === undefined ? [] : resolve(path))));
  for (const source of outputs) {
    if (source === undefined) continue;
    const reason = "this command reads or writes that file already. Choose another name.";
    if (taken.has(resolve(source))) return Effect.fail(new InputError({ source, reason }));
    taken.add(resolve(source));
  }
  return Effect.void;
}
