import type { Arrival, ExactJob } from "@rhostar/core";
import type { SearchJob } from "@rhostar/plugin/environment";

/** A job that the adversary may release at some date. */
export interface Offer extends SearchJob {
  readonly arrival: Arrival;
  readonly exact: ExactJob;
  /** What it costs with no other job in its way. */
  readonly leastCost: number;
}
