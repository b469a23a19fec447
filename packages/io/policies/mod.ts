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
  TIMEOUT,
} from "./load.ts";
export type { QueueModule } from "./queue.ts";
export type { EnqueuedJob } from "./queue-scheduler.ts";
export { inRealTime, real } from "./real-time.ts";
