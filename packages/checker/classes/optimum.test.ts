import { exact, FLOW, ZERO } from "@rhostar/core";
import { bruteForceOptimum } from "@rhostar/paper/reference";
import seedrandom from "seedrandom";
import { expect, test } from "vitest";
import { ExactClass } from "./exact-class.ts";
import { optimum } from "./optimum.ts";

test.each([
  { speeds: [1], preemptive: false, jobs: 5 },
  { speeds: [1, 1], preemptive: false, jobs: 5 },
  { speeds: [1, 1, 1], preemptive: false, jobs: 4 },
  { speeds: [1, 1], preemptive: false, jobs: 5, objective: FLOW },
  { speeds: [1, 2], preemptive: false, jobs: 4 },
  { speeds: [1], preemptive: true, jobs: 4, splits: 2 },
  { speeds: [1, 1], preemptive: true, jobs: 5 },
  { speeds: [1, 1], preemptive: true, jobs: 4, splits: 3, objective: FLOW },
  { speeds: [1, 1, 1], preemptive: true, jobs: 5 },
  { speeds: [1, 2], preemptive: true, jobs: 3 },
])("no shortcut misses the optimum of $jobs jobs: %j", ({ speeds, jobs: maxJobs, ...more }) => {
  const random = seedrandom(JSON.stringify([speeds, more]));
  const pick = (items) => items[Math.floor(random() * items.length)];
  for (let trial = 0; trial < 25; trial++) {
    // Few types, so that twins are common.
    const types = [0, 1, 2].map(() => {
      const size = exact(pick([0, "2/3", 1, 2, 3, 5]));
      return {
        durations: speeds.map((speed) => size.div(speed)),
        weight: exact(pick([1, "3/2", 3])),
      };
    });
    const jobClass = {
      kind: "finite",
      rules: "standard",
      machines: speeds.length,
      speeds: speeds.map((speed) => exact(speed)),
      splits: 1,
      maxJobs,
      types,
      dates: [0, 1, 2, 3].map((date) => exact(date)),
      ...more,
    };
    const exactClass = new ExactClass(jobClass);
    const jobs = Array.from({ length: maxJobs }, () =>
      exactClass.job([pick([0, 1, 2]), 0], pick([0, 0, 0, 1, 3])),
    );
    const wanted = bruteForceOptimum(jobClass, jobs);
    const under = (ceiling) =>
      optimum(exactClass, { ...exactClass.idle(0, jobs), cost: ZERO }, 0, ceiling);
    const [below, above] = [wanted.sub("1/1000"), wanted.add("1/1000")];
    expect([under(), under(below), under(above)]).toEqual([wanted, below, wanted]);
  }
});
