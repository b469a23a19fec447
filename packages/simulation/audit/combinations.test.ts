import { expect, test } from "vitest";
import { multisetAt, orderCount, ordersOf } from "./combinations.ts";

/** Every list of up to so many numbers below `kinds`. */
const lists = (kinds, most) =>
  most === 0
    ? [[]]
    : [
        [],
        ...lists(kinds, most - 1).flatMap((rest) =>
          [...Array(kinds).keys()].map((kind) => [kind, ...rest]),
        ),
      ];

const isSorted = (list, key = (item) => item) =>
  list.every((item, index) => index === 0 || key(list[index - 1]) <= key(item));

test("the ranks give each multiset once, the smaller first", () => {
  const all = lists(5, 4).filter((list) => list.length > 0 && isSorted(list));
  const ranked = all.map((_, rank) => multisetAt(rank, 5));
  expect(ranked.map(String).sort()).toEqual(all.map(String).sort());
  expect(isSorted(ranked, ({ length }) => length)).toBe(true);
});

test("the orders of all instances are all lists in which the dates do not fall", () => {
  const placed = (kind) => ({ date: Math.floor(kind / 3), offer: kind % 3 });
  const all = lists(6, 4).slice(1);
  const wanted = all
    .map((list) => list.map(placed))
    .filter((list) => isSorted(list, ({ date }) => date));
  const found = all
    .filter((list) => isSorted(list))
    .flatMap((list) => [...ordersOf(list.map(placed))]);
  const texts = (own) => own.map((list) => JSON.stringify(list)).sort();
  expect(texts(found)).toEqual(texts(wanted));
  expect(orderCount({ kind: "finite", dates: [0, 1], types: [1, 2, 3], maxJobs: 4 })).toBe(
    wanted.length,
  );
});
