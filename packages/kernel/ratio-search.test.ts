import { expect, test } from "vitest";
import { RatioSearch } from "./ratio-search.ts";

/** The ratios that a search tries, if all from `answer` up hold. */
function tried(search, answer) {
  const ratios = [];
  for (const ratio of search) {
    ratios.push(ratio);
    if (ratio < answer) search.low = ratio;
    else search.high = ratio;
  }
  return ratios;
}

test("it bisects until its bounds are within the precision", () => {
  const search = new RatioSearch(1, 2, { precision: 1 / 8 });
  expect(tried(search, 1.3)).toEqual([1.5, 1.25, 1.375]);
  expect([search.low, search.high]).toEqual([1.25, 1.375]);
});

test("with rounding it tries only ratios strictly between its bounds", () => {
  const between = (low, high) => new RatioSearch(low, high, { round: Math.round });
  expect(tried(between(1.7, 8.2), 0)).toEqual([5, 3, 2]);
  expect(tried(between(1.7, 8.2), 9)).toEqual([5, 7, 8]);
  expect(tried(between(2, 3), 0)).toEqual([]);
  expect(tried(between(5, 2), 0)).toEqual([]);
});

test("without an upper bound it gallops until it has one, and then bisects", () => {
  const gallop = { first: 1, least: 1, growth: 4 };
  const search = new RatioSearch(0, Infinity, { round: Math.floor, gallop });
  expect(tried(search, 10)).toEqual([1, 5, 21, 13, 9, 11, 10]);
  expect(search.high).toBe(10);
});

test("a gallop may begin at the lower bound, and goes on from wherever that is moved", () => {
  const gallop = { first: 0, least: 1, growth: 2 };
  const search = new RatioSearch(1, Infinity, { precision: 1, gallop });
  const ratios = [];
  for (const ratio of search) {
    ratios.push(ratio);
    if (ratio < 7) search.low = Math.max(ratio, 5);
    else search.high = ratio;
  }
  expect(ratios).toEqual([1, 6, 8, 7]);
});
