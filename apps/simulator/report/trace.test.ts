import { expect, test } from "vitest";
import { excerpt } from "./excerpt.ts";
import { lengthOfTime, rounded, timeAxis } from "./quantities.ts";
import { busiestTime, highest, profileOf, STEPS, waitAt } from "./trace.ts";

const segment = (job, machine, start, end) => ({ job, machine, start, end });

test("a job waits whenever it does not run, and a wide job or a batch counts once", () => {
  const jobs = ["paused", "wide", "x", "y"].map((id) => ({ id, release: 0, size: 1 }));
  const segments = [
    segment("paused", 0, 0, 1.5),
    segment("wide", 0, 2, 4),
    segment("wide", 1, 2, 4),
    segment("paused", 0, 4, 5),
    segment("x", 1, 6, 7),
    segment("y", 1, 6, 7),
  ];
  const stretch = { from: 0, to: STEPS };
  const profile = profileOf(jobs, segments, 2, stretch);
  expect([...profile.waits]).toEqual([2.5, 2, 6, 6]);
  expect([...profile.queue.slice(0, 8)]).toEqual([3, 3.5, 3, 3, 2, 2, 0, 0]);
  expect([...profile.use.slice(0, 8)]).toEqual([0.5, 0.25, 1, 1, 0.5, 0, 0.5, 0]);
  expect([waitAt(profile, 0.5), busiestTime(profile, stretch)]).toEqual([2.5, 1.5]);
});

test("an allocation keeps as many machines at work as it is wide", () => {
  const jobs = ["a", "b"].map((id) => ({ id, release: 0, size: 1 }));
  const allocations = [
    { job: "a", start: 0, end: 2, width: 6000 },
    { job: "b", start: 1, end: 3, width: 2000 },
  ];
  const { waits, use } = profileOf(jobs, allocations, 8000, { from: 0, to: STEPS });
  expect([...waits]).toEqual([0, 1]);
  expect([...use.slice(0, 4)]).toEqual([0.75, 1, 0.25, 0]);
});

test("only jobs that lose are listed, the worst first", () => {
  expect(highest(Float64Array.of(1, -4, 9, 0), 3)).toEqual([2, 0]);
});

test("an excerpt of a long schedule lies around the time in focus", () => {
  const long = Array.from({ length: 5000 }, (_, at) => segment(`${at}`, 0, at, at + 1));
  const { from, to, schedules, whole } = excerpt([long], [], 3000);
  expect([(from + to) / 2, whole]).toEqual([3000, false]);
  expect(schedules).toEqual([long.slice(from, to)]);
});

test("times and large numbers are written as people do", () => {
  const times = [0.25, 330, 3599.9, 93600].map((time) => lengthOfTime(time, true));
  expect(times).toEqual(["0.25 s", "5 min 30 s", "1 h", "1 d 2 h"]);
  expect([lengthOfTime(93600, false), rounded(4_013_967_775)]).toEqual(["93,600", "4.01 billion"]);
  const { label, at } = timeAxis(1.6e9, 1.6e9 + 36000, true);
  expect([label, at(1.6e9 + 7200)]).toEqual(["hours after 2020-09-13 12:26:40 UTC", 2]);
});
