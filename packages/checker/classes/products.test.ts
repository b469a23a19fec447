import { exact, ONE, sum } from "@rhostar/core";
import seedrandom from "seedrandom";
import { expect, test } from "vitest";
import { isAtLeast } from "./products.ts";

test("sums of products compare as they do when they are worked out", () => {
  const random = seedrandom("products");
  const some = (make) => Array.from({ length: Math.floor(3 * random()) }, make);
  const factor = () => exact(Math.floor(5 * random()) - 2).div(1 + Math.floor(3 * random()));
  const valueOf = (products) => sum(products.map((all) => all.reduce((a, b) => a.mul(b), ONE)));
  const seen = new Set();
  for (let trial = 0; trial < 2000; trial++) {
    const [left, right] = [some(() => some(factor)), some(() => some(factor))];
    const order = valueOf(left).compare(valueOf(right));
    expect(isAtLeast(left, right)).toBe(order >= 0);
    seen.add(order);
  }
  expect(seen.size).toBe(3);
});
