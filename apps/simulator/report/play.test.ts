import { expect, test } from "vitest";
import { costIn, describeUnits, movesOf, scaleMoves, tellPlay } from "./play.ts";
import { readable } from "./quantities.ts";

test.each([
  [0, "0"],
  [0.45773912, "0.45774"],
  [209_088.4, "209,088"],
  [2_000_140_000, "2.0001 billion"],
  [1.22358e18, "1.2236 × 10¹⁸"],
  [1e-14, "10⁻¹⁴"],
])("%d reads as %s", (value, text) => {
  expect(readable(value)).toBe(text);
});

test("a play is told in its units", () => {
  const units = { time: 1e7, weight: 1 };
  const jobs = [
    { id: "1", release: 0, size: 1e7 },
    { id: "2", release: 0, size: 1e7 },
    { id: "3", release: 6e6, size: 0, weight: 1e4 },
  ];
  const segments = [
    { job: "1", machine: 0, start: 5e6, end: 1.5e7 },
    { job: "3", machine: 0, start: 1.5e7, end: 1.5e7 },
  ];
  expect(tellPlay(scaleMoves(movesOf(jobs, segments), units))).toEqual([
    "At time 0, the adversary releases jobs 1 and 2, each of size 1 and weight 1.",
    "At time 0.5, the policy runs job 1 on machine 0 until 1.5.",
    "At time 0.6, the adversary releases job 3, of size 0 and weight 10,000. Then the adversary stops.",
    "At time 1.5, the policy runs job 3 on machine 0 (which takes no time).",
  ]);
  expect(describeUnits(units)).toMatch(/times and sizes are divided by 10 million/);
  expect(describeUnits({ time: 1, weight: 1 })).toBeUndefined();
});

test("a cost that is a lower bound is never rounded up", () => {
  const show = costIn({ time: 100, weight: 10 });
  expect([show(1999.999), show(1999.999, "down"), show(3000, "down")]).toEqual([
    "2",
    "1.9999",
    "3",
  ]);
});

test("a burst is told in a few sentences", () => {
  const jobs = Array.from({ length: 40 }, (_, job) => ({ id: `${job}`, release: 0, size: 1 }));
  const segments = jobs.map(({ id }, job) => ({ job: id, machine: 0, start: job, end: job + 1 }));
  const sentences = tellPlay(movesOf(jobs, segments));
  expect(sentences[0]).toContain("40 jobs (0 to 39), each of size 1");
  expect(sentences.slice(9)).toEqual(["There are 32 more starts, and that work ends at time 40."]);
});
