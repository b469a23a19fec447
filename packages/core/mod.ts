/**
 * What a certificate is about: exact numbers, problems and their classes, objectives, and a plugin's
 * model of operations. This project and the checker are the trusted base, so it holds only what a
 * verdict depends on.
 *
 * @module
 */
export * from "./environment-name.ts";
export * from "./errors.ts";
export * from "./exact.ts";
export * from "./family.ts";
export * from "./field.ts";
export * from "./group-by.ts";
export * from "./input-limits.ts";
export * from "./job-class.ts";
export * from "./makes-job.ts";
export * from "./memoized.ts";
export * from "./model/durations.ts";
export * from "./model/exact.ts";
export * from "./model/law.ts";
export * from "./model/loaded.ts";
export * from "./objective/flaw.ts";
export * from "./objective/form.ts";
export * from "./objective/formula.ts";
export * from "./objective/objective.ts";
export * from "./objective/read.ts";
export * from "./position.ts";
export * from "./problem-fields.ts";
export * from "./problem.ts";
export * from "./rounding.ts";
export * from "./strangers.ts";
export * from "./unrestricted.ts";
export * from "./with-speeds.ts";
export * from "./wording.ts";
export type * from "./model/interface.ts";
export { type JobFieldValues, readJobFields } from "./model/menu.ts";
