import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { noticesOf } from "./notices.js";
import { manifest, root } from "./options.js";

const inDist = (name) => readFileSync(join(root, "dist", name), "utf8");

test("the package ships the licence of every library that it bundles", () => {
  // esbuild heads the code of each file with its path.
  const bundled = readdirSync(join(root, "dist"))
    .filter((name) => name.endsWith(".js"))
    .flatMap((name) => [...inDist(name).matchAll(/^\/\/ .*node_modules\/((?:@[^/]+\/)?[^/]+)/gm)])
    .map(([, name]) => name);
  expect(bundled).toContain("effect");
  const notices = inDist("THIRD-PARTY-NOTICES").split(/^-{80}\n\n/m);
  for (const name of new Set(bundled)) {
    expect(
      notices.find((notice) => notice.startsWith(`${name} `)),
      name,
    ).toMatch(/^(?=[^]*copyright)[^]*permi(ssion|tted)/i);
  }
  expect(manifest.files).toContain("dist");
});

test("a library without a licence text stops the build", async () => {
  const folder = mkdtempSync(join(tmpdir(), "rhostar-"));
  onTestFinished(() => rmSync(folder, { recursive: true }));
  mkdirSync(join(folder, "node_modules/bare"), { recursive: true });
  writeFileSync(join(folder, "node_modules/bare/package.json"), '{"name": "bare"}');
  await expect(noticesOf(["node_modules/bare/index.js"], folder)).rejects.toThrow(
    /bare is bundled, but has no licence/,
  );
});
