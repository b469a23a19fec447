/**
 * The runtime of a dispatcher. It imports nothing: codegen copies what a map needs of these files
 * into its module, and the simulator runs the very same ones.
 *
 * @module
 */
export type { Choose } from "./chance.ts";
export { Closable } from "./closing/closable.ts";
export type { OpenRule } from "./closing/handover.ts";
export * from "./map/classic.ts";
export { MapDispatcher } from "./map/dispatcher.ts";
export { drive, withoutFalseStarts } from "./drive.ts";
export { Heap } from "./heap.ts";
export type * from "./interface.ts";
export { statesOf } from "./map/listing.ts";
export * from "./operations/base.ts";
export * from "./operations/dispatcher.ts";
export * from "./operations/in-order.ts";
export type * from "./operations/interface.ts";
export * from "./operations/model.ts";
export * from "./operations/state.ts";
export * from "./operations/table.ts";
export type * from "./options.ts";
export * from "./plugin/doubles.ts";
export * from "./plugin/durations.ts";
export * from "./plugin/job-traits.ts";
export { isDue, isLater, isNear } from "./rounding.ts";
export { MachineDispatcher } from "./map/base.ts";
export * from "./map/machine-state.ts";
export type { QueuedJob, RunState } from "./rule/state.ts";
export * from "./rule/base.ts";
export { durationsOf } from "./rule/durations.ts";
export type { DispatcherOptions as RuleOptions } from "./rule/options.ts";
export { StartRuleDispatcher } from "./start-rule/dispatcher.ts";
export * from "./start-rule/rules.ts";
export * from "./steps.ts";
export * from "./map/table.ts";
export * from "./map/tracked-job.ts";
export * from "./map/traits.ts";
