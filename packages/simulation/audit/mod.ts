/**
 * Finds a policy's worst instance: by trying a whole class, or by a seeded local search in a class
 * or among all instances.
 *
 * @module
 */
export { type AuditResult, auditResultOf } from "./audit-result.ts";
export { type AuditLimits, auditOn, searchOf, worstFound } from "./audit.ts";
export type { AuditTrial, Finding, SeriesStep } from "./finding.ts";
export type { Crew } from "./relay.ts";
export {
  type Attempt,
  type LegRequest,
  realNow,
  runLeg,
  type Search,
  type Tally,
} from "./search.ts";
export { readScope, type Scope } from "./scope.ts";
export { shapeOf } from "./shape.ts";
export { Spectator } from "./spectator.ts";
