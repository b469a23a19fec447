import { spawnSync } from "node:child_process";
import { mkdtempSync, rmSync, writeFileSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished } from "vitest";

/** The errors in some modules, by name, under the options of `tsc --init` and a few stricter ones. */
export function errorsUnderTscInit(modules) {
  const folder = mkdtempSync(join(tmpdir(), "rhostar-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  const program = createRequire(import.meta.url).resolve("typescript/bin/tsc");
  const tsc = (...args) =>
    spawnSync(process.execPath, ["--max-semi-space-size=64", program, ...args], {
      cwd: folder,
      encoding: "utf8",
    });
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  for (const [name, code] of Object.entries(modules)) {
    writeFileSync(join(folder, `${name}.ts`), code);
  }
  expect(tsc("--init").status).toBe(0);
  const stricter = ["--noUnusedLocals", "--noUnusedParameters", "--erasableSyntaxOnly"];
  // Errors in declarations are reported even when no file is written.
  const { stdout } = tsc(...stricter, "--allowUnreachableCode", "false", "--listFiles", "--noEmit");
  const lines = stdout.trim().split("\n");
  const read = lines.filter((line) => /(?<!\.d)\.ts$/.test(line));
  expect(read).toHaveLength(Object.keys(modules).length);
  return lines.filter((line) => line.includes("error TS"));
}
