import { exact } from "@rhostar/core";
import { expect, test } from "vitest";
import { searchHeadline } from "./headlines.ts";

const bounds = {
  problem: { jobClass: { kind: "unrestricted", machines: 2, preemptive: false } },
  lower: exact("5/3"),
  upper: exact("16/9"),
  lowerBinds: "all",
  optimum: "exact",
  checked: true,
};

test.each([
  [{}, /^On these machines, the best deterministic .* between 1\.6666 and 1\.7778\.$/],
  [{ upper: exact("5/3") }, /is exactly 5\/3, about 1\.6667\.$/],
  [{ lower: undefined }, /is at most 1\.7778\.$/],
  [
    {
      against: "non-migratory",
      problem: { jobClass: { ...bounds.problem.jobClass, preemptive: true } },
    },
    /bounds .* are 1\.6666 and 1\.7778, each on the terms below/,
  ],
  [{ checked: false }, /^Unchecked\./],
])("a search's headline claims no more than was proved, case %#", (change, text) => {
  expect(searchHeadline({ ...bounds, ...change }).text).toMatch(text);
});

test("what the bounds assume is said first", () => {
  const { text, detail } = searchHeadline(bounds, "Each bound holds only if the model is lawful.");
  expect(text).toMatch(/^This rests on an assumption\./);
  expect(detail[0]).toBe("Each bound holds only if the model is lawful.");
});
