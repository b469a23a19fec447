/**
 * With `core`, the trusted base. It reads certificates and checks them in exact arithmetic, or with
 * rounding that errs against them. It works out for itself every release that the adversary has and
 * every reply that an algorithm has, and imports nothing from the solvers or the plugins.
 *
 * Each kind of certificate has a folder in `kinds`, whose files are imported by their paths.
 * docs/proofs says why what it accepts is true.
 *
 * @module
 */
export { type Assumption, assumptionOf } from "./assumption.ts";
export * from "./certificate.ts";
export * from "./check.ts";
export { run as runTimetable } from "./classes/timetable.ts";
export { converterOf } from "./decoding/bulk-codec.ts";
export { survives } from "./decoding/exact-json.ts";
export { parseCertificate } from "./decoding/parse.ts";
export { withClassicFamilies } from "./families.ts";
export type { FiniteRow } from "./format.ts";
export type { Against } from "./kind.ts";
export { PRICE_UNIT } from "./start-rules/cases.ts";
export type { AnyRule, MapOfRule } from "./proved-rule.ts";
export type { QuadraticProgram, Range } from "./start-rules/quadratic-program.ts";
