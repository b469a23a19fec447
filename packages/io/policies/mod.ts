/**
 * Policies from outside: modules, queues in virtual time, and programs in any language.
 *
 * @module
 */
export {
  checkedMap,
  isCommand,
  isPolicyFile,
  type LoadedPolicy,
  loadedRule,
  loadPolicy,
  noteRivals,
  policyFrom,
  policyOfModule,
  type PolicySource,
} from "./load.ts";
export type { QueueModule } from "./queue.ts";
export type { EnqueuedJob } from "./queue-scheduler.ts";
export { inRealTime } from "./real-time.ts";
