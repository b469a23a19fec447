/**
 * The user's files: reading them in any encoding, writing them whole or not at all, job lists in
 * their formats, modules and plugins, and text that is safe in a terminal or a page.
 *
 * @module
 */
export * from "./certificates.ts";
export * from "./dispatcher-file.ts";
export { makeFolder, readJobText, readText, refuseOverwriting, writeTexts } from "./files.ts";
export { type JobFileOptions, parseJobs } from "./jobs/parse.ts";
export type { JobList } from "./jobs/records.ts";
export { jobTextOf } from "./jobs/spreadsheet.ts";
export { printCsv, printJobs, printOutcomes } from "./jobs/write.ts";
export { legible, markup, Markup } from "./markup.ts";
export { loadModule } from "./modules.ts";
export { type Environments, isExtension, loadPlugins, noteUnusedPlugins } from "./plugins.ts";
export { printable, warn } from "./terminal.ts";
export { addedFields, type ModelFields } from "./jobs/fields.ts";
export { printInstance, settingIn } from "./saved-instance.ts";
export { parseExactly } from "./document.ts";
export { withSavedSetting } from "./saved-setting.ts";
