// Installs the package into an empty folder, and there runs the commands and code that the manual shows.
// With the argument `git` it installs from this repository's last commit, and otherwise from a tarball.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { manifest, root } from "./options.js";

/** A fenced block: `<!-- checkout -->` marks one for a checkout only, `file=NAME` one to save, and `run=NAME` one to run too. */
const BLOCK = /(<!-- checkout -->\n\n)?^```(\w+)(?: (file|run)=(\S+))?\n([^]*?)^```$/gm;

/** The folders of the manual, in reading order. A block may need earlier ones of its page, and no others. */
const PARTS = ["docs", "docs/guides", "docs/reference", "docs/proofs"];

const folder = mkdtempSync(join(tmpdir(), "rhostar-manual-"));
const port = await freePort();
const env = { ...process.env, REDIS_URL: `redis://127.0.0.1:${port}` };
const settings = ["--bind", "127.0.0.1", "--port", `${port}`, "--save", ""];
const redis = spawn("redis-server", settings, { cwd: folder, stdio: "ignore" });

try {
  install();
  const saved = ["README.md", ...PARTS.flatMap(pagesIn)].flatMap(follow);
  const code = saved.filter((name) => name.endsWith(".ts"));
  shell(
    `npx tsc --strict --noEmit --skipLibCheck --module nodenext --allowImportingTsExtensions --types node ${code.join(" ")}`,
  );
} finally {
  redis.kill();
  rmSync(folder, { recursive: true });
}

function install() {
  const pack = () => {
    execFileSync("npm", ["pack", "--pack-destination", folder], { cwd: root, stdio: "ignore" });
    return `./rhostar-${manifest.version}.tgz`;
  };
  const source = process.argv[2] === "git" ? `git+${pathToFileURL(root).href}` : pack();
  const tools = ["typescript", "@types/node", "vitest"].map(
    (name) => `'${name}@${manifest.devDependencies[name]}'`,
  );
  writeFileSync(join(folder, "package.json"), '{ "type": "module" }');
  shell(`npm install --no-audit --no-fund '${source}' ${tools.join(" ")} tsx p-queue@9`);
  cpSync(join(folder, "node_modules/rhostar/docs/examples"), join(folder, "docs/examples"), {
    recursive: true,
  });
}

/** @param {string} part */
function pagesIn(part) {
  const names = readdirSync(join(root, part)).filter((name) => name.endsWith(".md"));
  return names.sort().map((name) => `${part}/${name}`);
}

/**
 * Does what a page says, and returns the names of the files that it has saved.
 *
 * @param {string} page
 */
function follow(page) {
  const blocks = [...readFileSync(join(root, page), "utf8").matchAll(BLOCK)];
  return blocks.flatMap(([, checkoutOnly, language, use, file, text]) => {
    if (file) writeFileSync(join(folder, file), text);
    else if (language === "sh" && !checkoutOnly) shell(text);
    else if (language === "ts") {
      throw new Error(`${page} shows code that is never run. Give it a file=.`);
    }
    if (use === "run") shell(`npx ${file.endsWith(".test.ts") ? "vitest run" : "tsx"} ${file}`);
    return file ?? [];
  });
}

/** @param {string} script What it starts in the background is ended with it. */
function shell(script) {
  console.log(`\n$ ${script.trim()}`);
  const guarded = `set -eum; trap 'for job in $(jobs -p); do kill -- -$job; done' EXIT\n${script}`;
  execFileSync("bash", ["-c", guarded], {
    cwd: folder,
    env,
    stdio: ["ignore", "inherit", "inherit"],
  });
}

async function freePort() {
  const server = createServer().listen(0, "127.0.0.1");
  await once(server, "listening");
  const { port } = /** @type {import("node:net").AddressInfo} */ (server.address());
  await once(server.close(), "close");
  return port;
}
