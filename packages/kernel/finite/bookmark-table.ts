import { dateCount, type JobClass } from "@rhostar/core";
import { Option, Schema } from "effect";
import { Bookmark } from "../checkpoint.ts";

// The whole numbers at the start of the memory, and of each slot. A slot's text follows its own.
const SLOT_BYTES = 0;
const VERSION = 0;
const LENGTH = 1;
const HEADER_BYTES = 8;

const decode = Schema.decodeOption(Schema.fromJsonString(Bookmark));

/** Shared memory in which those who work on a game show how far they are. A slot has one writer. */
export class BookmarkTable {
  readonly slots: number;
  private readonly slotBytes: number;
  private readonly lastRead: number[] = [];

  constructor(readonly memory: SharedArrayBuffer) {
    this.slotBytes = new Int32Array(memory, 0, 1)[SLOT_BYTES];
    this.slots = (memory.byteLength - HEADER_BYTES) / this.slotBytes;
  }

  static create(slots: number, jobClass: JobClass): BookmarkTable {
    const slotBytes = 128 * (1 + dateCount(jobClass)) + 8 * jobClass.maxJobs;
    const memory = new SharedArrayBuffer(HEADER_BYTES + slots * slotBytes);
    new Int32Array(memory, 0, 1)[SLOT_BYTES] = slotBytes;
    return new BookmarkTable(memory);
  }

  /** A slot's version is odd while it is being written. */
  write(slot: number, bookmark: Bookmark): void {
    const { header, text } = this.at(slot);
    const bytes = new TextEncoder().encode(JSON.stringify(bookmark));
    if (bytes.length > text.length) return;
    Atomics.add(header, VERSION, 1);
    text.set(bytes);
    header[LENGTH] = bytes.length;
    Atomics.add(header, VERSION, 1);
  }

  /** Those that were written since this last read, and are not just being written again. */
  read(): Bookmark[] {
    return Array.from({ length: this.slots }, (_, slot) => {
      const { header, text } = this.at(slot);
      const version = Atomics.load(header, VERSION);
      if (version === (this.lastRead[slot] ?? 0) || version % 2 === 1) return [];
      const bytes = text.slice(0, header[LENGTH]);
      if (Atomics.load(header, VERSION) !== version) return [];
      this.lastRead[slot] = version;
      return Option.toArray(decode(new TextDecoder().decode(bytes)));
    }).flat();
  }

  private at(slot: number): { header: Int32Array; text: Uint8Array } {
    const start = HEADER_BYTES + slot * this.slotBytes;
    return {
      header: new Int32Array(this.memory, start, 2),
      text: new Uint8Array(this.memory, start + HEADER_BYTES, this.slotBytes - HEADER_BYTES),
    };
  }
}
