import { exact, ONE } from "@rhostar/core";
import { expect, test } from "vitest";
import { run } from "./timetable.ts";

const job = (release, weight, ...durations) => ({
  release: exact(release),
  weight: exact(weight),
  durations: durations.map((duration) => (duration === null ? null : exact(duration))),
  left: ONE,
});
const position = { jobs: [job(0, 1, 4, 2), job(1, 3, 0, null)], free: [exact(0), exact(1)] };
const attempt = (slots, preemptive, until = null) => {
  const timetable = slots.map(([j, machine, start, end]) => [j, machine, exact(start), exact(end)]);
  return run(position, timetable, preemptive, until && exact(until));
};

test("work adds up across machines of different pace", () => {
  const { cost } = attempt(
    [
      [0, 0, 0, 2],
      [0, 1, 2, 3],
      [1, 0, 2, 2],
    ],
    true,
  );
  expect(cost.toFraction()).toBe("9");
});

test("an interrupted job keeps its share of work, and costs nothing yet", () => {
  const { cost, jobs } = attempt([[0, 0, 0, 1]], true, 1);
  expect([cost.toFraction(), jobs[0].left.toFraction()]).toEqual(["0", "3/4"]);
});

test.each([
  ["a job before its release", [[1, 0, 0, 0]], false, /before its release/],
  [
    "a job on two machines at once",
    [
      [0, 0, 0, 2],
      [0, 1, 1, 2],
    ],
    true,
    /twice at once/,
  ],
  ["a machine that is still busy", [[0, 1, 0, 2]], false, /before machine 1 is free/],
  [
    "a job of size 0 inside another",
    [
      [0, 0, 0, 4],
      [1, 0, 2, 2],
    ],
    false,
    /before machine 0 is free/,
  ],
  ["a machine that cannot run the job", [[1, 1, 1, 1]], false, /cannot run/],
  [
    "an interruption without preemption",
    [
      [0, 0, 0, 2],
      [0, 0, 2, 4],
    ],
    false,
    /does not fit/,
  ],
  ["a slot that runs backwards", [[0, 0, 2, 1]], true, /does not fit/],
  [
    "a job that runs twice",
    [
      [0, 0, 0, 4],
      [0, 0, 4, 8],
    ],
    false,
    /runs again/,
  ],
])("refuses %s", (_, slots, preemptive, flaw) => {
  expect(() => attempt(slots, preemptive)).toThrow(flaw);
});

test("only a job that cannot be preempted may run past the next date", () => {
  expect(attempt([[0, 0, 0, 4]], false, 1).free[0].toFraction()).toBe("4");
  expect(() => attempt([[0, 0, 0, 4]], true, 1)).toThrow(/beyond the next date/);
  expect(() => attempt([[0, 0, 1, 5]], false, 1)).toThrow(/beyond the next date/);
});
