import { spawnSync } from "node:child_process";
import { readFileSync, rmSync } from "node:fs";
import { resolve } from "node:path";
import { afterAll, describe, expect, test } from "vitest";

const folder = "tools/new-environment/scratch/env-sample";
const clean = () => rmSync(resolve(folder, ".."), { recursive: true, force: true });
const generate = (name) =>
  spawnSync(
    "npx",
    [
      "nx",
      "generate",
      "@rhostar/new-environment:plugin",
      name,
      `--directory=${folder}`,
      "--no-interactive",
    ],
    {
      encoding: "utf8",
      // Nx would start a process for each of its own plugins.
      env: { ...process.env, NX_ISOLATE_PLUGINS: "false" },
      shell: process.platform === "win32",
    },
  );

clean();
const first = generate("sample");
afterAll(clean);

test("the generator writes a package, and never over one that exists", () => {
  expect(first.status, first.stdout + first.stderr).toBe(0);
  const second = generate("sample");
  expect(second.status).not.toBe(0);
  expect(second.stdout + second.stderr).toMatch(/exists already/);
});

test.skipIf(process.platform === "win32")("the command that it shows runs", () => {
  const [, flags] = /npx rhostar (.*)/.exec(readFileSync(`${folder}/mod.ts`, "utf8"));
  const { status, stderr } = spawnSync("sh", ["-c", `node dist/rhostar.js ${flags} --value-only`]);
  expect(status, `${stderr}`).toBe(0);
});

describe("the tests that it wrote", async () => {
  await import(resolve(folder, "mod.test.ts"));
});
