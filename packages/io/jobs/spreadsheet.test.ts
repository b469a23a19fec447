import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import * as NodeFileSystem from "@effect/platform-node-shared/NodeFileSystem";
import { Effect } from "effect";
import { afterAll, expect, test } from "vitest";
import { readJobText } from "../files.ts";
import { workbook } from "./workbook/workbook.test-helper.ts";

const folder = mkdtempSync(join(tmpdir(), "rhostar-"));
afterAll(() => rmSync(folder, { recursive: true }));

function textOf(content, sheet?) {
  const path = join(folder, "jobs");
  writeFileSync(path, content);
  return readJobText(path, undefined, { sheet }).pipe(
    Effect.provide(NodeFileSystem.layer),
    Effect.runPromise,
  );
}

test("a workbook is known by its content", async () => {
  expect(await textOf(workbook({ A: [["a"]], B: [["b", 1]] }), "B")).toBe("b,1");
});

test("a text file has no sheets", async () => {
  await expect(textOf("release,size\n0,1", "B")).rejects.toThrow(/Leave out --sheet/);
});

test("the old format is named", async () => {
  await expect(textOf(Uint8Array.of(0xd0, 0xcf, 0x11, 0xe0, 0))).rejects.toThrow(
    /an \.xls workbook/,
  );
});
