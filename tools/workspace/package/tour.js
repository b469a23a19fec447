// `npm start`: the whole path, from a problem to a running dispatcher.
import { spawnSync } from "node:child_process";

const commands = [
  "search --unrestricted --machines 2 --out rhostar-out",
  "codegen rhostar-out/map.json --out rhostar-out/dispatcher.ts",
  "simulate docs/examples/jobs.csv --policy rhostar-out/dispatcher.ts",
];

for (const command of commands) {
  console.log(`\n$ rhostar ${command}`);
  const args = ["dist/rhostar.js", ...command.split(" ")];
  const { status } = spawnSync(process.execPath, args, { stdio: "inherit" });
  if (status !== 0) process.exit(status ?? 1);
}
