/**
 * All that a machine environment needs, in this repository or outside it, as `rhostar/plugin`.
 * docs/guides/add-an-environment.md is the guide.
 *
 * @module
 */
export { defineModel, type ModelDefinition } from "./define-model.ts";
export { definePlugin, type PluginDefinition } from "./define.ts";
export type { Offers, Plugin } from "./environment/plugin.ts";
export { amountField, recordOf } from "./fields.ts";
export { machineCount } from "./machine-count.ts";
export {
  type Amount,
  type Arithmetic,
  countField,
  type Durations,
  exact,
  type FamilyDefinition,
  type Field,
  type Fields,
  type Fraction,
  type Given,
  listField,
  listOf,
  type MachineRow as Machines,
  type InModel,
  type Memory,
  NonNegative,
  type OperationModel,
  Positive,
  switchField,
  whole,
  withSpeeds,
} from "@rhostar/core";

// For a plugin with rules of its own.
export type { JobClass } from "@rhostar/core";
export { DONE, type SearchState as Board } from "./environment/search-state.ts";
export type { Rules } from "./environment/service.ts";
export { standardRules } from "./machines/rules.ts";
export { defineObjective, type ObjectiveDefinition } from "./define-objective.ts";
