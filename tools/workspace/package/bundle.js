// Builds the command, the library, the playground and the Nx executor. A bundle starts several times
// faster than its modules would.
import { chmod, cp, rm, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { build } from "esbuild";
import { noticesOf } from "./notices.js";
import { LIBRARY, manifest, options, root } from "./options.js";
import { buildPlayground } from "./playground.js";

await rm(join(root, "dist"), { recursive: true, force: true });
const building = build({
  ...options,
  entryPoints: {
    rhostar: "apps/cli/main.ts",
    thread: "packages/workers/pool/thread-main.ts",
    executor: "tools/codegen/executor.ts",
    ...LIBRARY,
  },
  // Shared chunks give a plugin the very classes that the command uses.
  splitting: true,
  outdir: "dist",
  metafile: true,
});
const [{ metafile }, playground] = await Promise.all([building, buildPlayground()]);
await writeFile(join(root, "dist/playground.html"), playground.html);
await writeFile(
  join(root, "dist/THIRD-PARTY-NOTICES"),
  await noticesOf([...Object.keys(metafile.inputs), ...playground.inputs], root),
);
await chmod(join(root, manifest.bin.rhostar), 0o755);
await cp(join(root, "packages/methods/atlas/certificates"), join(root, "dist/atlas"), {
  recursive: true,
});
for (const folder of ["atlas/maps", "atlas/classes"]) {
  await cp(join(root, "packages/methods", folder), join(root, "dist", folder), { recursive: true });
}

// Nx loads a generator with `require`, and Node 20 cannot load TypeScript.
await build({
  absWorkingDir: join(root, "tools/new-environment"),
  entryPoints: ["generator.ts"],
  outfile: "dist/generator.cjs",
  format: "cjs",
  platform: "node",
  logLevel: "warning",
});
