import agenda from "./map/agenda.ts?raw";
import automaton from "./map/automaton.ts?raw";
import baseDispatcher from "./base-dispatcher.ts?raw";
import chance from "./chance.ts?raw";
import checksum from "./checksum.ts?raw";
import classic from "./map/classic.ts?raw";
import context from "./map/context.ts?raw";
import dispatcher from "./map/dispatcher.ts?raw";
import drive from "./drive.ts?raw";
import endlessFollower from "./map/endless-follower.ts?raw";
import finiteFollower from "./map/finite-follower.ts?raw";
import follower from "./map/follower.ts?raw";
import guards from "./map/guards.ts?raw";
import heap from "./heap.ts?raw";
import publicTypes from "./interface.ts?raw";
import itemAt from "./item-at.ts?raw";
import listing from "./map/listing.ts?raw";
import machineState from "./map/machine-state.ts?raw";
import menu from "./map/menu.ts?raw";
import operationBase from "./operations/base.ts?raw";
import operationDispatcher from "./operations/dispatcher.ts?raw";
import operationsInOrder from "./operations/in-order.ts?raw";
import operationTypes from "./operations/interface.ts?raw";
import model from "./operations/model.ts?raw";
import operationState from "./operations/state.ts?raw";
import operationTable from "./operations/table.ts?raw";
import options from "./options.ts?raw";
import rounding from "./rounding.ts?raw";
import saved from "./map/saved.ts?raw";
import seal from "./seal.ts?raw";
import startRuleDispatcher from "./start-rule/dispatcher.ts?raw";
import startRuleOptions from "./start-rule/options.ts?raw";
import startRuleQueue from "./start-rule/queue.ts?raw";
import startRules from "./start-rule/rules.ts?raw";
import startRuleSchedule from "./start-rule/schedule.ts?raw";
import startRuleState from "./start-rule/state.ts?raw";
import steps from "./steps.ts?raw";
import stretchFollower from "./map/stretch-follower.ts?raw";
import table from "./map/table.ts?raw";
import trackedJob from "./map/tracked-job.ts?raw";
import traits from "./map/traits.ts?raw";

/** The text of the types that every generated module exports. */
export const PUBLIC_SOURCE: string = publicTypes;

/** The text of the options, which the module of a map exports too. */
export const OPTIONS_SOURCE: string = options;

/** The text of the rest of the runtime, each file after those that it uses. */
export const PRIVATE_SOURCES: readonly string[] = [
  table,
  traits,
  itemAt,
  rounding,
  steps,
  chance,
  heap,
  trackedJob,
  machineState,
  classic,
  context,
  agenda,
  automaton,
  menu,
  guards,
  follower,
  finiteFollower,
  stretchFollower,
  endlessFollower,
  checksum,
  seal,
  saved,
  baseDispatcher,
  dispatcher,
  drive,
  listing,
];

/** The same for the module of a start rule. */
export const START_RULE_OPTIONS_SOURCE: string = startRuleOptions;
export const START_RULE_SOURCES: readonly string[] = [
  startRules,
  startRuleDispatcher,
  startRuleState,
  startRuleSchedule,
  startRuleQueue,
  checksum,
  drive,
];

/** The same for the module of a model's map. */
export const OPERATION_TYPES_SOURCE: string = operationTypes;
export const MODEL_TYPES_SOURCE: string = model;
export const OPERATION_SOURCES: readonly string[] = [
  itemAt,
  rounding,
  steps,
  chance,
  heap,
  checksum,
  seal,
  model,
  operationState,
  operationsInOrder,
  operationBase,
  operationTable,
  operationDispatcher,
  drive,
];
