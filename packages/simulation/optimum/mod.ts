/**
 * What hindsight can do with a job list: exact offline optima for short lists, feasible schedules
 * and proved lower bounds for long ones, and the cost of any schedule.
 *
 * @module
 */
export { costOf } from "./cost.ts";
export { lowerBound } from "./lower-bound.ts";
export { mostJobs, offlineOptimum, offlineSchedule } from "./offline.ts";
export { bestSchedule, type Hindsight, hindsightOf } from "./hindsight.ts";
export { costUnder } from "./objectives.ts";
export { mapTracked, ratioOf, trackAll } from "./schedule.ts";
export { bestSequences } from "./sequences.ts";
