import fc from "fast-check";
import { expect, test } from "vitest";
import { Heap } from "./heap.ts";

test("a heap answers as a sorted list would", () => {
  const agrees = fc.property(fc.array(fc.nat(40), { size: "large" }), (values) => {
    const heap = new Heap((a, b) => a < b);
    const held = new Set();
    for (const value of values) {
      if (held.delete(value)) heap.remove(value);
      else if (held.add(value)) heap.add(value);
      const sorted = [...held].sort((a, b) => a - b);
      const odd = (item) => item % 2 === 1;
      expect([heap.peek(), heap.first(), heap.first(odd)]).toEqual([
        sorted[0],
        sorted[0],
        sorted.find(odd),
      ]);
    }
  });
  fc.assert(agrees, { seed: 1, numRuns: 50 });
});

test("keys come first, and the order settles their ties", () => {
  const keyOf = (item) => [Infinity, 0.5, -1][item % 3];
  const agrees = fc.property(fc.array(fc.nat(40), { size: "large" }), (values) => {
    const heap = new Heap((a, b) => a < b);
    const held = new Set();
    for (const value of values) {
      if (held.delete(value)) heap.remove(value);
      else if (held.add(value)) heap.add(value, keyOf(value));
      const sorted = [...held].sort((a, b) => keyOf(a) - keyOf(b) || a - b);
      const odd = (item) => item % 2 === 1;
      expect([heap.peek(), heap.first(odd)]).toEqual([sorted[0], sorted.find(odd)]);
    }
  });
  fc.assert(agrees, { seed: 1, numRuns: 50 });
});
