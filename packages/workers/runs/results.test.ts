import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as NodeFileSystem from "@effect/platform-node-shared/NodeFileSystem";
import { exact, statementFrom } from "@rhostar/core";
import { loadPlugins } from "@rhostar/io";
import { confirm, search } from "@rhostar/methods";
import { Effect } from "effect";
import { expect, onTestFinished, test, vi } from "vitest";
import { betterOnDisk } from "./results.ts";

const { plugins } = await Effect.runPromise(loadPlugins([]));
const problem = { types: [{ size: 2 }, { size: 1, weight: 4 }], releases: [0, 1], maxJobs: 2 };
const solved = Effect.runSync(search(statementFrom(problem), { plugins }));
const { map, adversary } = solved.proofs;
const restated = (text, ratio) => text.replace('"7/6"', `"${ratio}"`);
const cutShort = (text) => text.slice(0, -20);

test.each([
  ["true ones", map, adversary, ["map", "adversary"]],
  ["a false map", restated(map, "1"), adversary, ["adversary"]],
  ["a false adversary", map, restated(adversary, "3/2"), ["map"]],
  ["proofs that are cut short", cutShort(map), cutShort(adversary), []],
  ["each in the other's place", adversary, map, []],
])("of better certificates, only those that hold are kept: %s", async (_, map, adversary, kept) => {
  const folder = mkdtempSync(join(tmpdir(), "rhostar-"));
  const warnings = vi.spyOn(process.stderr, "write").mockReturnValue(true);
  onTestFinished(() => (warnings.mockRestore(), rmSync(folder, { recursive: true })));
  writeFileSync(join(folder, "map.json"), map);
  writeFileSync(join(folder, "adversary.json"), adversary);
  const soFar = { ...solved, lower: exact(1), upper: exact(2) };
  const better = betterOnDisk(folder, soFar, (bounds) => confirm(bounds, plugins));
  expect(await Effect.runPromise(Effect.provide(better, NodeFileSystem.layer))).toEqual(kept);
  expect(warnings).toHaveBeenCalledTimes(2 - kept.length);
});
