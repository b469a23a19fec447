// An opened file is only ever data: the readers and the checker parse it, and nothing evaluates it.
import { parseCertificate } from "@rhostar/checker";
import { InputError } from "@rhostar/core";
import { jobTextOf } from "@rhostar/io";
import { beginStage } from "@rhostar/kernel";
import { isCertificate } from "@rhostar/methods";
import { Effect } from "effect";
import type { FileOrder, FileView } from "../protocol.ts";
import { openCertificate } from "./open-certificate.ts";
import { openJobs } from "./open-jobs.ts";

/** A browser ends a page that takes too much memory, so it reads less than the command does. */
const MOST_MEGABYTES = 20;

export const open = Effect.fnUntraced(function* (
  order: FileOrder,
): Effect.fn.Return<FileView, Error> {
  const { name } = order.file;
  yield* beginStage(`Reading ${name}`);
  const notes: string[] = [];
  const bytes = yield* bytesOf(order.file);
  const text = yield* jobTextOf(bytes, name, undefined, {}, (_, note) => notes.push(note));
  const view = isCertificate(text)
    ? yield* openCertificate(yield* parseCertificate(text, name), name)
    : yield* openJobs(text, order);
  return { ...view, notes: [...notes, ...view.notes] };
});

/** All of a file, unpacked if it is gzipped. */
const bytesOf = Effect.fnUntraced(function* (file: File) {
  const refuse = (reason: string): InputError => new InputError({ source: file.name, reason });
  const bytes = yield* Effect.tryPromise({
    async try() {
      const [first, second] = new Uint8Array(await file.slice(0, 2).arrayBuffer());
      const isPacked = first === 0x1f && second === 0x8b;
      const stream = file.stream();
      return readAtMost(isPacked ? stream.pipeThrough(new DecompressionStream("gzip")) : stream);
    },
    catch: () =>
      refuse(
        "it cannot be read. It may be a folder, a damaged archive, or changed since it was chosen.",
      ),
  });
  const tooLarge = `it is over ${MOST_MEGABYTES} MB, the most that this page reads. The rhostar command reads larger files.`;
  return bytes ?? (yield* refuse(tooLarge));
});

async function readAtMost(
  stream: ReadableStream<Uint8Array<ArrayBuffer>>,
): Promise<Uint8Array | undefined> {
  const reader = stream.getReader();
  const chunks: Uint8Array<ArrayBuffer>[] = [];
  for (let length = 0; length <= MOST_MEGABYTES * 1e6;) {
    const { value } = await reader.read();
    if (!value) return new Uint8Array(await new Blob(chunks).arrayBuffer());
    chunks.push(value);
    length += value.length;
  }
  await reader.cancel();
  return undefined;
}
