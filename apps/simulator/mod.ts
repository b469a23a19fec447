/**
 * The commands that test a policy (`simulate`, `audit` and `policies`), the page to play with
 * (`playground`), and the reports and charts that any command can write. The `rhostar` command
 * mounts them.
 *
 * @module
 */
export { auditCommand } from "./commands/audit.ts";
export { playgroundCommand } from "./commands/playground.ts";
export { policiesCommand } from "./commands/policies.ts";
export { simulateCommand } from "./commands/simulate.ts";
export { curves, type Point } from "./report/curves.ts";
export { reportSearch } from "./report/search-report.ts";
export { reportFlags, wantsReport } from "./report/write.ts";
export { describeJob } from "./replay-summary.ts";
