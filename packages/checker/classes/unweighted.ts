import { type JobClass, min, ZERO } from "@rhostar/core";

/**
 * Whether a lower bound on a class also holds where all jobs have one weight. Under the standard rules
 * and objective, a job of size 0 and weight k is as good as k of weight 1.
 */
export function isUnweighted({ kind, rules, objective, preemptive, types }: JobClass): boolean {
  const unit = types.map(({ weight }) => weight).reduce(min);
  const isPlain = rules === "standard" && !objective && !preemptive;
  return (
    kind === "finite" &&
    types.every(
      ({ durations, weight }) =>
        weight.equals(unit) ||
        (isPlain && weight.divisible(unit) && durations.every((time) => !time?.gt(ZERO))),
    )
  );
}
