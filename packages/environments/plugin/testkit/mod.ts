/**
 * One seeded suite of laws for every machine environment. `rhostar/testkit` adds a whole search to
 * it.
 *
 * @module
 */
export { type MoreTests, testLaws } from "./suite.ts";
