/** A binary heap from which any item can be removed. */
export class Heap<T> {
  private readonly items: T[] = [];
  private readonly before: (a: T, b: T) => boolean;

  constructor(before: (a: T, b: T) => boolean) {
    this.before = before;
  }

  add(item: T): void {
    this.settle(item, this.items.push(item) - 1);
  }

  /** Quick for an item near the top, which is where a scheduler takes from. */
  remove(item: T): void {
    const place = this.items.indexOf(item);
    const last = place < 0 ? undefined : this.items.pop();
    if (last !== undefined && last !== item) this.settle(last, place);
  }

  /** The first item in the heap's order. */
  peek(): T | undefined {
    return this.items[0];
  }

  /** The first item, in the heap's order, that passes a test. */
  first(passes: (item: T) => boolean = () => true, place = 0): T | undefined {
    const item = this.items[place];
    if (item === undefined || passes(item)) return item;
    const [a, b] = [this.first(passes, 2 * place + 1), this.first(passes, 2 * place + 2)];
    return a === undefined || (b !== undefined && this.before(b, a)) ? b : a;
  }

  /** Puts an item into the hole at `place`, or as far above or below it as it belongs. */
  private settle(item: T, place: number): void {
    const { items, before } = this;
    while (place > 0) {
      const parent = items[(place - 1) >> 1];
      if (parent === undefined || !before(item, parent)) break;
      items[place] = parent;
      place = (place - 1) >> 1;
    }
    for (let left = 2 * place + 1; left < items.length; left = 2 * place + 1) {
      const a = items[left];
      const b = items[left + 1];
      const goesRight = a !== undefined && b !== undefined && before(b, a);
      const child = goesRight ? b : a;
      if (child === undefined || !before(child, item)) break;
      items[place] = child;
      place = goesRight ? left + 1 : left;
    }
    items[place] = item;
  }
}
