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

  add(item: T, key = 0): void {
    this.items.push(item);
    this.settle(this.keys.push(key) - 1);
  }

  /** Takes O(log n) time for an item near the top, and a scan for any other. */
  remove(item: T): void {
    const place = this.items.indexOf(item);
    if (place < 0) return;
    this.swap(place, this.items.length - 1);
    this.items.pop();
    this.keys.pop();
    if (place < this.items.length) this.settle(place);
  }

  private placeOfFirst(passes: (item: T) => boolean, place: number): number {
    const item = this.items[place];
    if (item === undefined) return -1;
    if (passes(item)) return place;
    const left = this.placeOfFirst(passes, 2 * place + 1);
    const right = this.placeOfFirst(passes, 2 * place + 2);
    return left < 0 || (right >= 0 && this.precedes(right, left)) ? right : left;
  }

  /** Moves the item at `place` as far up or down as it belongs. */
  private settle(place: number): void {
    while (place > 0 && this.precedes(place, (place - 1) >> 1)) {
      place = this.swap(place, (place - 1) >> 1);
    }
    for (let child = 2 * place + 1; child < this.items.length; child = 2 * place + 1) {
      if (child + 1 < this.items.length && this.precedes(child + 1, child)) child++;
      if (!this.precedes(child, place)) break;
      place = this.swap(place, child);
    }
  }

  private precedes(i: number, j: number): boolean {
    const difference = (this.keys[i] ?? 0) - (this.keys[j] ?? 0);
    if (difference) return difference < 0;
    const a = this.items[i];
    const b = this.items[j];
    return a !== undefined && b !== undefined && this.before(a, b);
  }

  private swap(from: number, to: number): number {
    const item = this.items[from];
    const key = this.keys[from] ?? 0;
    this.items[from] = this.items[to];
    this.keys[from] = this.keys[to] ?? 0;
    this.items[to] = item;
    this.keys[to] = key;
    return to;
  }
}
