import { provenOf } from "@rhostar/simulation/policies";
import type { Trial } from "@rhostar/simulation/replay";

/** What is published about a rule on these machines, in words. */
export function describeProven({ policy: { rule }, machines, objective }: Trial): string {
  const ratios = rule ? provenOf(rule, machines, objective?.name) : [];
  const words = ratios.map(
    ({ ratio, unweighted, source }) =>
      `${Math.ceil(ratio * 1e4 - 1e-6) / 1e4}${unweighted ? " if unweighted" : ""} (${source})`,
  );
  return words.join("; ") || "none here";
}
