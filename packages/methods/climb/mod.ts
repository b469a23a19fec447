/**
 * Seeded local search, for hunts and audits. A {@link Climber} decides where to move and when to
 * give up, {@link tuneNumbers} also adapts the length of its steps, and {@link Random} makes the draws.
 *
 * @module
 */
export * from "./climber.ts";
export * from "./random.ts";
export * from "./tune-numbers.ts";
