import { execFileSync } from "node:child_process";
import { appendFileSync, cpSync, mkdtempSync, rmSync, symlinkSync } from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { FILES } from "./projects.test-helper.ts";

test("a change to the kernel affects what depends on it, and nothing below", () => {
  const copy = mkdtempSync(join(tmpdir(), "rhostar-"));
  onTestFinished(() => rmSync(copy, { recursive: true }));
  const outer = Object.entries(process.env).filter(([name]) => !/^(NX|GIT)_/.test(name));
  // Nx would start a process for each of its own plugins.
  const env = { ...Object.fromEntries(outer), NX_ISOLATE_PLUGINS: "false" };
  const run = (program, ...args) =>
    execFileSync(program, args, { cwd: copy, encoding: "utf8", env });

  for (const file of FILES) cpSync(file, join(copy, file));
  symlinkSync(resolve("node_modules"), join(copy, "node_modules"), "junction");
  run("git", "init", "--quiet");
  run("git", "add", ".");
  run("git", "-c", "user.name=test", "-c", "user.email=", "commit", "--quiet", "-m", "Copy");
  const require = createRequire(import.meta.url);
  const nx = join(require.resolve("nx/package.json"), "..", require("nx/package.json").bin.nx);
  const affected = () =>
    JSON.parse(
      run(process.execPath, nx, "show", "projects", "--affected", "--base=HEAD", "--json"),
    );
  const full = (names) => names.split(" ").map((name) => `@rhostar/${name}`);
  expect(affected()).toEqual([]);

  appendFileSync(join(copy, "packages/kernel/finite/search.ts"), "// changed\n");
  const after = affected();
  expect(after).toEqual(
    expect.arrayContaining(full("kernel methods simulation workers library cli workspace")),
  );
  const below = full("core checker paper plugin env-identical runtime codegen");
  expect(below.filter((name) => after.includes(name))).toEqual([]);
});
