import { charge, type ExactJob, type Fraction, max } from "@rhostar/core";

/** The cost so far, once a job has completed at `end`. The built-in objectives are written out anew. */
export function paying(cost: Fraction, job: ExactJob, end: Fraction): Fraction {
  const { weight, release, objective } = job;
  switch (objective?.name ?? "completion") {
    case "completion":
      return cost.add(weight.mul(end));
    case "flow":
      return cost.add(weight.mul(end.sub(release)));
    case "power":
      return cost.add(weight.mul(end.pow(Number(objective?.cost.at(-1)))));
    case "makespan":
      return max(cost, end);
    case "max-flow":
      return max(cost, weight.mul(end.sub(release)));
    default:
      return charge(cost, job, end);
  }
}
