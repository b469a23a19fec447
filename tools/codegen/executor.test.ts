// Runs the built executor through Nx, in a workspace that has rhostar installed.
import { spawnSync } from "node:child_process";
import {
  appendFileSync,
  cpSync,
  mkdirSync,
  mkdtempSync,
  readFileSync,
  rmSync,
  symlinkSync,
  writeFileSync,
} from "node:fs";
import { createRequire } from "node:module";
import { tmpdir } from "node:os";
import { join, resolve } from "node:path";
import { afterAll, expect, test } from "vitest";

const root = mkdtempSync(join(tmpdir(), "rhostar-"));
afterAll(() => rmSync(root, { recursive: true }));

const write = (name, content) => writeFileSync(join(root, name), JSON.stringify(content));
mkdirSync(join(root, "node_modules"));
mkdirSync(join(root, "service"));
symlinkSync(resolve("."), join(root, "node_modules/rhostar"), "junction");
symlinkSync(resolve("node_modules/nx"), join(root, "node_modules/nx"), "junction");
cpSync("nx.json", join(root, "nx.json"));
cpSync("packages/methods/atlas/maps/three-identical.json", join(root, "service/map.json"));
write("package.json", { name: "shop" });
const options = { map: "service/map.json", out: "service/dispatcher.ts" };
write("service/project.json", {
  name: "service",
  targets: { dispatcher: { executor: "rhostar:codegen", options } },
});

function run(...flags) {
  const require = createRequire(import.meta.url);
  const nx = join(require.resolve("nx/package.json"), "..", require("nx/package.json").bin.nx);
  const outer = Object.entries(process.env).filter(([name]) => !name.startsWith("NX_"));
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    [nx, "run", "service:dispatcher", ...flags],
    {
      cwd: root,
      encoding: "utf8",
      // Nx would start a process for each of its own plugins.
      env: { ...Object.fromEntries(outer), NX_ISOLATE_PLUGINS: "false" },
    },
  );
  return { status, output: stdout + stderr };
}

test("a workspace keeps its dispatcher up to date, and CI can tell when it is not", () => {
  const [module, map] = [join(root, options.out), join(root, options.map)];
  expect(run()).toMatchObject({ status: 0 });
  expect(readFileSync(module, "utf8")).toContain("Guarantee: ratio 189/100");
  expect(run("--check")).toMatchObject({ status: 0 });

  appendFileSync(module, "// edited\n");
  expect(run("--check")).toMatchObject({
    status: 1,
    output: expect.stringContaining("is not what"),
  });

  writeFileSync(map, readFileSync(map, "utf8").replace("189/100", "9/5"));
  expect(run()).toMatchObject({ status: 1, output: expect.stringContaining("is not valid") });
  expect(readFileSync(module, "utf8")).toContain("// edited");
});
