// `npm run bench`: builds tools/workspace/bench, and runs it with the arguments given.
import { spawnSync } from "node:child_process";
import { join } from "node:path";
import { build } from "esbuild";
import { options, root } from "../package/options.js";

const outfile = join(root, "tools/workspace/bench/dist/bench.js");
await build({ ...options, entryPoints: ["tools/workspace/bench/main.ts"], outfile });
const args = ["--expose-gc", outfile, ...process.argv.slice(2)];
process.exitCode = spawnSync(process.execPath, args, { stdio: "inherit" }).status ?? 1;
