// Writes the package's type declarations, one file for each entry point and what they share.
import { spawnSync } from "node:child_process";
import { rm } from "node:fs/promises";
import { createRequire } from "node:module";
import { join, relative } from "node:path";
import { rollup } from "rollup";
import { dts } from "rollup-plugin-dts";
import { LIBRARY, root } from "./options.js";

const require = createRequire(import.meta.url);
const loose = join(root, "dist/loose");
const declarationOf = (/** @type {string} */ source) =>
  join(loose, source.replace(/\.ts$/, ".d.ts"));
/** A declaration names a `.ts` file that it imports as `.js`. */
const sourceOf = (/** @type {string} */ id) =>
  relative(root, require.resolve(id.replace(/\.js$/, ".ts")));

const tsc = [
  require.resolve("typescript/bin/tsc"),
  "-p",
  "tools/workspace/package/tsconfig.declarations.json",
];
if (spawnSync(process.execPath, tsc, { cwd: root, stdio: "inherit" }).status !== 0) process.exit(1);

const bundle = await rollup({
  input: Object.fromEntries(
    Object.entries(LIBRARY).map(([name, source]) => [name, declarationOf(source)]),
  ),
  external: /^(effect|fraction\.js|node)\b/,
  treeshake: { moduleSideEffects: false },
  plugins: [
    {
      name: "workspace",
      resolveId: (id) => (id.startsWith("@rhostar/") ? declarationOf(sourceOf(id)) : null),
    },
    dts(),
  ],
});
await bundle.write({
  dir: join(root, "dist"),
  entryFileNames: "[name].d.ts",
  chunkFileNames: "types-[hash].d.ts",
});
await rm(loose, { recursive: true });
