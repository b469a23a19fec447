import { statesOf } from "@rhostar/runtime";
import fc from "fast-check";
import { expect, test } from "vitest";
import { listingOf } from "./listing.ts";

test("a listing says a row to a line, and is read back", () => {
  const states = [
    { "0^-1 1": [[[1, 0, 1, 1.5]], 1, [1, 0], -2, [1, 0]], "": [[], 0, []] },
    {
      0: {
        odds: [0.25, 0.75],
        rows: [
          [[[2, 1, 3]], null, []],
          [[], 1, [0, 2]],
        ],
      },
    },
  ];
  expect(listingOf(states).split("\n")).toEqual([
    "state 0 holds 0 jobs",
    "  when nothing: go to state 0",
    "  when type 0^-1, type 1: run job 1 on machine 0 from 1 to 1.5; keep jobs 1 0; shift weights by -2; reorder machines 1 0; go to state 1",
    "",
    "state 1 holds 2 jobs",
    "  when type 0 with odds 0.25: run job 2 on machine 1 from 3; done",
    "  when type 0 with odds 0.75: keep jobs 0 2; go to state 1",
  ]);
  expect(statesOf(listingOf(states))).toEqual(states);
});

test("every double comes back the same", () => {
  const double = fc.double({ min: 0, noNaN: true });
  const survives = fc.property(double, double, double, (start, end, odds) => {
    const states = [{ 0: { odds: [odds], rows: [[[[0, 0, start, end]], null, []]] } }];
    expect(statesOf(listingOf(states))).toEqual(states);
  });
  fc.assert(survives, { seed: 1, numRuns: 500 });
});
