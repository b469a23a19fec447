import { exact, ONE } from "@rhostar/core";
import { expect, test } from "vitest";
import { bruteForceOptimum, enumerateMaps, everyInstance, minimax } from "./mod.ts";

/** A long job, and a tiny one of weight 10, on one machine. */
const DILEMMA = {
  kind: "finite",
  environment: "identical",
  rules: "standard",
  machines: 1,
  speeds: [ONE],
  preemptive: false,
  splits: 1,
  delta: null,
  maxJobs: 2,
  types: [
    { durations: [exact(0)], weight: exact(10) },
    { durations: [exact(2)], weight: ONE },
  ],
  dates: [exact(0), ONE],
};

test("the optimum waits for the urgent job", () => {
  const jobs = [
    { ...DILEMMA.types[1], release: exact(0), left: ONE },
    { ...DILEMMA.types[0], release: ONE, left: ONE },
  ];
  expect(bruteForceOptimum(DILEMMA, jobs).toFraction()).toBe("13");
});

// Starting the long job at once risks 22/13. Waiting risks 3/2, if nothing comes.
test("minimax and the enumeration of maps find the value of a game that was solved by hand", () => {
  expect([minimax(DILEMMA), enumerateMaps(DILEMMA).ratio].map(String)).toEqual(["1.5", "1.5"]);
});

test("four kinds of job make fourteen instances of one or two", () => {
  expect([...everyInstance(DILEMMA)].filter((jobs) => jobs.length > 0)).toHaveLength(14);
});
