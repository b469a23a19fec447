/** A binary heap, by key and then by `before`. Keys lie apart, as it is slow to visit the items. */
export class Heap<T> {
  private readonly items: (T | undefined)[] = [];
  private readonly keys: number[] = [];
  private readonly before: (a: T, b: T) => boolean;

  constructor(before: (a: T, b: T) => boolean) {
    this.before = before;
  }

  peek(): T | undefined {
    return this.items[0];
  }

  /** The first item, in the heap's order, that passes a test. */
  first(passes: (item: T) => boolean = () => true): T | undefined {
    const place = this.placeOfFirst(passes, 0);
    return place < 0 ? undefined : this.items[place];
  }

  /** Give a key to every item or to none. */
  add(item: T, key?: number): void {
    if (key !== undefined) this.keys.push(key);
    this.settle(this.items.push(item) - 1, item, key);
  }

  /** Takes O(log n) time for an item near the top, and a scan for any other. */
  remove(item: T): void {
    const place = item === this.items[0] ? 0 : this.items.indexOf(item);
    if (place < 0) return;
    const last = this.items.pop();
    const key = this.keys.pop();
    if (place < this.items.length) this.settle(place, last, key);
  }

  private placeOfFirst(passes: (item: T) => boolean, place: number): number {
    const item = this.items[place];
    if (item === undefined) return -1;
    if (passes(item)) return place;
    const left = this.placeOfFirst(passes, 2 * place + 1);
    const right = this.placeOfFirst(passes, 2 * place + 2);
    if (left < 0 || right < 0) return Math.max(left, right);
    const gap = (this.keys[right] ?? 0) - (this.keys[left] ?? 0);
    return this.precedes(this.items[right], this.items[left], gap) ? right : left;
  }

  /** Puts an item into the hole at `place`, or as far above or below it as it belongs. */
  private settle(place: number, item: T | undefined, key?: number): void {
    const { items, keys } = this;
    const keyed = key !== undefined;
    for (let up = (place - 1) >> 1; place > 0; place = up, up = (up - 1) >> 1) {
      if (!this.precedes(item, items[up], keyed ? key - (keys[up] ?? 0) : 0)) break;
      items[place] = items[up];
      if (keyed) keys[place] = keys[up] ?? 0;
    }
    for (let down = 2 * place + 1; down < items.length; place = down, down = 2 * down + 1) {
      if (down + 1 < items.length) {
        const gap = keyed ? (keys[down + 1] ?? 0) - (keys[down] ?? 0) : 0;
        if (this.precedes(items[down + 1], items[down], gap)) down++;
      }
      if (!this.precedes(items[down], item, keyed ? (keys[down] ?? 0) - key : 0)) break;
      items[place] = items[down];
      if (keyed) keys[place] = keys[down] ?? 0;
    }
    items[place] = item;
    if (keyed) keys[place] = key;
  }

  /** `gap` is the first item's key less the second's. */
  private precedes(a: T | undefined, b: T | undefined, gap: number): boolean {
    return gap ? gap < 0 : a !== undefined && b !== undefined && this.before(a, b);
  }
}
