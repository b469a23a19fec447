import { drive } from "@rhostar/runtime";
import { expect, test } from "vitest";
import { RULES } from "./mod.ts";

const JOBS = [
  { id: "long", release: 0, size: 4, weight: 1 },
  { id: "short", release: 1, size: 1, weight: 1 },
  { id: "heavy", release: 1, size: 2, weight: 6 },
];
const machinesOf = (count, preemptive) => ({ count, speeds: Array(count).fill(1), preemptive });
const named = (wanted) => RULES.find(({ name }) => name === wanted);

// Each was worked out by hand from the rule's definition.
test.each([
  ["fifo", 1, false, { long: 4, short: 5, heavy: 7 }],
  ["wspt", 1, false, { long: 4, short: 7, heavy: 6 }],
  ["wspt", 1, true, { long: 7, short: 4, heavy: 3 }],
  ["wsrpt", 1, true, { long: 7, short: 4, heavy: 3 }],
  ["srpt", 1, true, { long: 7, short: 2, heavy: 4 }],
  ["delayed-swpt", 1, false, { long: 9, short: 5, heavy: 4 }],
  ["shifted-wspt", 1, false, { long: 8, short: 2, heavy: 4 }],
  ["ad-swpt", 1, false, { long: 9, short: 5, heavy: 4 }],
  ["ad-swpt", 2, false, { long: 19 / 3, short: 7 / 3, heavy: 3 }],
])("%s with %i machines, preemption %s, ends the jobs at %j", (name, count, preemptive, ends) => {
  const segments = drive(named(name).createDispatcher(machinesOf(count, preemptive)), JOBS);
  for (const [id, end] of Object.entries(ends)) {
    expect(segments.findLast(({ job }) => job === id).end, id).toBeCloseTo(end, 12);
  }
});

test("a rule says what it needs of the machines, and what is proven on them", () => {
  expect(named("srpt").lacks(machinesOf(1, false))).toBe("preemption");
  expect(named("ad-swpt").lacks({ ...machinesOf(2, false), speeds: [1, 2] })).toBe(
    "identical machines",
  );
  expect(named("ad-swpt").proven(machinesOf(2, false))).toMatchObject([{ ratio: 2.25 }]);
  expect(named("wspt").proven(machinesOf(2, false))).toEqual([]);
});
