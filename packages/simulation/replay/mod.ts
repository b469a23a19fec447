/**
 * Runs a policy under a referee, on a job list or against an adversary's strategy, and compares its
 * cost with the offline optimum.
 *
 * @module
 */
export * from "../cluster/mod.ts";
export * from "./closing.ts";
export { jobFieldsOn, sizesOf, withDurations } from "./durations.ts";
export { type Expectation, expectation } from "./expectation.ts";
export {
  describeMachines,
  machinesFor,
  machinesIn,
  machinesNamedBy,
  readMachines,
  readPlainMachines,
  refuseMisfit,
  refuseOwnRules,
} from "./machines.ts";
export { duel, type Match, playAgainst } from "./match.ts";
export { loadedModelOf } from "./model.ts";
export { objectiveFor } from "./objective.ts";
export { modulePolicy } from "./module-policy.ts";
export { Abandoned, Foul, TooLong } from "./foul.ts";
export { PATIENCE } from "./decision.ts";
export { atOnce, type Scheduler, type Steps } from "./play.ts";
export {
  type PolicyHost,
  namedPolicy,
  type PolicyClaims,
  policyOfMap,
  rulePolicy,
  type RunnablePolicy,
  type SchedulerOptions,
} from "./policy.ts";
export { type Replay, replay, workloadOf } from "./replay.ts";
export { type Fault, PolicyFailed, run, type Trial } from "./run.ts";
export type { PriorityModule, WaitingJob } from "./priority.ts";
