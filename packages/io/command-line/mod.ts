/**
 * What all commands share: flags, problems from files and flags, loading inputs, progress on the
 * terminal, and output as text or JSON.
 *
 * @module
 */
export {
  boundEntries,
  coverageEntry,
  lowerEntry,
  objectiveEntry,
  upperEntry,
} from "./bound-entries.ts";
export {
  countFlag,
  jsonFlag,
  outFlag,
  positiveFlag,
  ratioFlag,
  seedFlag,
  switchFlag,
  textFlag,
  threadsFlag,
} from "./flags.ts";
export { jobsParameters, readJobs } from "./jobs.ts";
export { type CommandOutput, type Entry, EXIT, figure, layOut, print, tabulate } from "./output.ts";
export { progressOnStderr } from "./progress.ts";
export { shell, toPaste } from "./shell.ts";
export {
  flagName,
  flagsFor,
  machineFields,
  problemArgument,
  statementOf,
  withParameters,
} from "./statement.ts";
export type { CommandFailure, Subcommand } from "./subcommand.ts";
export { verdictEntries } from "./verdict-entries.ts";
