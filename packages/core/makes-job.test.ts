import { expect, test } from "vitest";
import { exact } from "./exact.ts";
import { makesJob } from "./makes-job.ts";

const job = (...times) => times.map((time) => (time === null ? null : exact(time)));

test("a job is made only if all its durations agree, and the machines that refuse it", () => {
  const jobs = (sizes) => sizes.map((size) => [size.gt(4) ? null : size, size.mul(2)]);
  const asked = [job(1, 2), job(2, 1), job(1, 1), job(1, null), job(5, 10)];
  const made = asked.map((durations) => makesJob({ count: 2, jobs }, durations));
  expect(made).toEqual([true, false, false, false, false]);
});

test("a plugin that refuses a size, or lists jobs without end, gets a no", () => {
  function* endless() {
    for (;;) yield job(7);
  }
  const refusing = () => {
    throw new Error("no such size");
  };
  for (const jobs of [endless, refusing]) expect(makesJob({ count: 1, jobs }, job(1))).toBe(false);
});
