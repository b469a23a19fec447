/**
 * Sections 2 and 4 of the paper. Each lemma is a function on any instance or schedule, and each
 * simpler instance comes with the way back to a schedule of the original. What a dispatcher does
 * online, job by job, is imported from its runtime.
 *
 * @module
 */
export { configurationDigits, type Constants, paperConstants } from "./constants.ts";
export type { Instance, Reduction, Schedule } from "./instance.ts";
export { listSchedule } from "./list-schedule.ts";
export { REDUCERS, RESTRICTORS } from "./pipeline.ts";
export * from "./plain-job.ts";
