/**
 * Hunts for lower bounds, by seeded local search. Where an environment offers a way, it tunes
 * a strategy, in trials that workers can share. Elsewhere it varies menus and dates, and has the
 * kernel probe each class. The checker confirms each record.
 *
 * @module
 */
export * from "./hunt.ts";
export type { Script } from "../kinds/boxes/hunt/script.ts";
export { readTarget } from "./target.ts";
export type { TrapShape } from "../kinds/traps/hunt/shape.ts";
export { TRIALS } from "./trial.ts";
