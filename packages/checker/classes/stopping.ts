import { type ExactJob, type Fraction, ONE, type Slot, ZERO } from "@rhostar/core";
import { at, refuse } from "../refusal.ts";
import type { ExactClass } from "./exact-class.ts";
import { runIn } from "./timetable.ts";

/** The algorithm's whole cost over the offline schedule's; nothing if that is infinite. */
export function stoppingRatio(
  exactClass: ExactClass,
  jobs: readonly ExactJob[],
  cost: Fraction,
  offline: readonly Slot[],
): Fraction | undefined {
  if (jobs.length === 0) refuse("the strategy stops before it has released a job");
  const instance = exactClass.idle(
    0,
    jobs.map((job) => ({ ...job, left: ONE })),
  );
  const rival = at("offline", () => runIn(exactClass, instance, offline, null)).cost;
  if (rival.equals(ZERO)) return cost.equals(ZERO) ? ONE : undefined;
  return cost.div(rival);
}
