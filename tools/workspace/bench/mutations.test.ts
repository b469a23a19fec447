import { Effect } from "effect";
import { expect, test } from "vitest";
import { tryMutants } from "./mutations.ts";

const total = (tallies, column) => tallies.reduce((sum, tally) => sum + tally[column], 0);

test("the checker accepts harmless mutants, and no false claim, the same each time", async () => {
  const tallies = await tryMutants(2000);
  expect([total(tallies, "false"), total(tallies, "crashed")]).toEqual([0, 0]);
  expect(total(tallies, "accepted")).toBeGreaterThan(0);
  expect(total(tallies, "accepted") + total(tallies, "refused")).toBe(2000);
  expect(await tryMutants(2000)).toEqual(tallies);
});

test("a judge that believes what a file states is caught on every kind", async () => {
  const gullible = ({ format, ratio }) =>
    Effect.succeed({ side: format === "rhostar-map" ? "upper" : "lower", ratio });
  const tallies = await tryMutants(200, gullible);
  expect(tallies.filter((tally) => tally.false === 0)).toEqual([]);
});
