/**
 * Runs a search, a sweep or a hunt from start to end.
 *
 * - `pool`: worker threads, which can be ended at any moment, and the limits that end them.
 * - `runs`: one search or hunt, with its checkpoint and its files.
 * - `sweep`: a search for every combination of a problem's lists of values.
 * - `audit`: the threads of an audit.
 * - `redis`: workers on other machines.
 *
 * @module
 */
export { auditOnThreads } from "./audit/audit.ts";
export type { Stop } from "./pool/limits.ts";
export { exhaustion, type Question } from "./pool/protocol.ts";
export { defaultMegabytes } from "./pool/start-thread.ts";
export { stopOf } from "./pool/supervise.ts";
export { redisPool, redisSolver, redisWorker } from "./redis/lazy.ts";
export { CheckpointFile } from "./runs/checkpoint.ts";
export { type HuntOutcome, longHunt } from "./runs/long-hunt.ts";
export { keep, longSearch, type SearchOutcome } from "./runs/long-search.ts";
export type { RunOptions } from "./runs/options.ts";
export { pathsIn } from "./runs/results.ts";
export { type SearchSummary, summarize } from "./runs/summary.ts";
export { describeChoice, describeValue } from "./sweep/combinations.ts";
export { ResultFile } from "./sweep/row.ts";
export { type Row, sweep } from "./sweep/sweep.ts";
