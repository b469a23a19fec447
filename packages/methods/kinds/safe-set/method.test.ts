import { readFileSync } from "node:fs";
import { parseCertificate } from "@rhostar/checker";
import { Effect } from "effect";
import seedrandom from "seedrandom";
import { expect, test } from "vitest";
import { withinSafeSet } from "./earliest-start.ts";
import { cornersOf } from "./method.ts";

test("the earliest start is the first time at which some corner is safe", () => {
  const corners = [
    [1.5, 3],
    [1.75, 1.75],
    [3, 1.5],
  ];
  const random = seedrandom("corners");
  for (let trial = 0; trial < 500; trial++) {
    const [size, end] = [random(), trial % 5 === 0 ? 0 : random()];
    const isSafe = (t) => corners.some(([other, own]) => end <= other * t && t + size <= own * t);
    const start = withinSafeSet(corners)(size, 1, end);
    expect([isSafe(start * (1 - 1e-9)), isSafe(start * (1 + 1e-9))]).toEqual([false, true]);
  }
});

test("a job starts when the table of its map allows it", () => {
  const text = readFileSync("packages/methods/atlas/maps/two-identical.json", "utf8");
  const { rule } = Effect.runSync(parseCertificate(text, "map"));
  const { growth, table } = rule;
  const q = growth.valueOf();
  const earliestStart = withinSafeSet(cornersOf(rule));
  for (const [other, own] of table.entries()) {
    const [otherEnd, size] = [q ** other, q ** own - 1];
    expect(earliestStart(size, 1, otherEnd)).toBeLessThan(1 + 1e-9);
    expect(earliestStart(size * 1.001, 1, otherEnd)).toBeGreaterThan(1);
  }
});
