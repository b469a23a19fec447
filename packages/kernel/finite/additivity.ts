import type { JobClass } from "@rhostar/core";

/** How far a class's costs can be reckoned job by job. Each way lets a search prune more. */
export interface Additivity {
  /** A schedule costs the sum of its jobs' costs, and not the greatest of them. */
  readonly costsAdd: boolean;
  /**
   * With one more job, the optimum is at least the one before combined with that job's `leastCost`.
   * Under a model it may not be: the job can spare a later one its set-up.
   */
  readonly superadditive: boolean;
  /** Both hold, and the rules see only a position. The past then counts only as credit, as the relaxation needs. */
  readonly relaxable: boolean;
}

export function additivityOf({ rules, objective }: JobClass): Additivity {
  const costsAdd = objective?.combine !== "max";
  return {
    costsAdd,
    superadditive: rules !== "model",
    relaxable: costsAdd && rules === "standard",
  };
}
