/**
 * An environment as the solvers see it: a {@link Plugin}, the {@link Environment} service that it
 * provides, and the state in doubles that the two share.
 *
 * @module
 */
export * from "./can-run.ts";
export * from "./job-field-choices.ts";
export * from "./key-table.ts";
export * from "./plugin.ts";
export * from "./scoring.ts";
export * from "./search-state.ts";
export * from "./service.ts";
