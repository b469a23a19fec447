import type { Distribution } from "@rhostar/checker/kinds/distribution/schema.ts";
import { approximate, dateOf, jobOf, ONE } from "@rhostar/core";
import type { Machines } from "@rhostar/runtime";
import type { Draw } from "../../replay/duel.ts";
import { jobsOfInstance, segmentsOf } from "../../replay/instances.ts";

/** The instances of a distribution, the likeliest first. */
export function drawsOf({ class: jobClass, instances }: Distribution, machines: Machines): Draw[] {
  const draws = instances.map(({ probability, jobs, offline }) => {
    const instance = jobs.map(([date, ...arrival]) => ({
      ...jobOf(jobClass, arrival, date),
      release: dateOf(jobClass, date),
      left: ONE,
    }));
    return {
      probability: approximate(probability),
      jobs: jobsOfInstance(instance, machines),
      offline: segmentsOf(offline),
    };
  });
  return draws.sort((a, b) => b.probability - a.probability);
}
