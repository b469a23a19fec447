const FIRST_SLOTS = 2 * 64;

/**
 * Numbers rows of doubles 0, 1, 2, … in the order in which they are first seen. Write a row into
 * `key`, then call `intern`. Whole keys are compared, so two rows never share a number.
 *
 * @example
 * const table = new KeyTable(2);
 * table.key.set([3, 4]);
 * table.intern(); // 0
 */
export class KeyTable {
  readonly key: Float64Array;
  size = 0;
  private readonly words: Int32Array;
  private rows: Float64Array;
  /** Open addressing, in pairs: a row's number plus one (0 if vacant), and its hash. */
  private slots = new Int32Array(FIRST_SLOTS);

  constructor(readonly width: number) {
    this.key = new Float64Array(width);
    this.words = new Int32Array(this.key.buffer);
    this.rows = new Float64Array(32 * width);
  }

  /** The number of the row in `key`. It equals the former `size` if the row is new. */
  intern(): number {
    const { slots, key, width } = this;
    const hash = this.hash();
    const slot = this.slotOf(hash);
    if (slots[slot] !== 0) return slots[slot] - 1;
    this.rows = withRoom(this.rows, (this.size + 1) * width);
    for (let i = 0; i < width; i++) this.rows[this.size * width + i] = key[i];
    slots[slot] = ++this.size;
    slots[slot + 1] = hash;
    if (4 * this.size > slots.length) this.grow();
    return this.size - 1;
  }

  /** The number of the row in `key`, or -1 if it has none. */
  find(): number {
    return this.slots[this.slotOf(this.hash())] - 1;
  }

  /** Forgets every row. */
  clear(): void {
    if (this.size === 0) return;
    this.size = 0;
    if (this.slots.length === FIRST_SLOTS) this.slots.fill(0);
    else this.slots = new Int32Array(FIRST_SLOTS);
  }

  at(row: number, column: number): number {
    return this.rows[row * this.width + column];
  }

  /** The slot that holds the row in `key`, or the vacant one where it belongs. */
  private slotOf(hash: number): number {
    const { slots } = this;
    const mask = slots.length - 1;
    let slot = (hash << 1) & mask;
    while (slots[slot] !== 0 && !(slots[slot + 1] === hash && this.matches(slots[slot] - 1))) {
      slot = (slot + 2) & mask;
    }
    return slot;
  }

  private matches(row: number): boolean {
    const { rows, key, width } = this;
    for (let i = 0; i < width; i++) if (rows[row * width + i] !== key[i]) return false;
    return true;
  }

  private hash(): number {
    const { words } = this;
    let hash = 0;
    for (let i = 0; i < words.length; i++) {
      hash = Math.imul(hash ^ words[i], 0x9e3779b1);
      hash ^= hash >>> 15;
    }
    hash = Math.imul(hash, 0x85ebca6b);
    return hash ^ (hash >>> 13);
  }

  private grow(): void {
    const old = this.slots;
    const slots = new Int32Array(2 * old.length);
    const mask = slots.length - 1;
    for (let from = 0; from < old.length; from += 2) {
      if (old[from] === 0) continue;
      let slot = (old[from + 1] << 1) & mask;
      while (slots[slot] !== 0) slot = (slot + 2) & mask;
      slots[slot] = old[from];
      slots[slot + 1] = old[from + 1];
    }
    this.slots = slots;
  }
}

/** The array itself if it has `length` elements, or else a longer copy, padded with zeros. */
export function withRoom(array: Float64Array, length: number): Float64Array {
  if (length <= array.length) return array;
  const longer = new Float64Array(Math.max(length, 2 * array.length));
  longer.set(array);
  return longer;
}
