import { exact } from "@rhostar/core";
import { loadPlugins } from "@rhostar/io";
import { Effect } from "effect";
import { expect, test } from "vitest";
import { searchSummary } from "./search-summary.ts";

const environments = await Effect.runPromise(loadPlugins([]));

test.each([
  ["budget", false, false],
  ["wsrpt", true, false],
  ["safe-set", true, true],
])("of %s it says whether the check rounds, and whether ε refines it", (rule, ...traits) => {
  const problem = {
    fields: {},
    jobClass: { kind: "unrestricted", machines: 2, preemptive: false },
  };
  const ratios = { lower: exact(1.5), lowerBinds: "all", upper: exact(2), optimum: "exact" };
  const bounds = { problem, rule, ...ratios, checked: true, proofs: { map: "" } };
  const text = `${searchSummary({ problem, bounds, files: {}, kept: [] }, {}, environments)}`;
  expect([text.includes("with rounding"), text.includes("refines further")]).toEqual(traits);
});
