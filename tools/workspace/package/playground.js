// Builds the playground: one HTML file that holds its page, its worker and its licences.
import { createHash } from "node:crypto";
import { readFile } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { gzip } from "node:zlib";
import { build } from "esbuild";
import { noticesOf } from "./notices.js";
import { options, root } from "./options.js";

const FOLDER = "apps/simulator/playground";

/** Large, and loaded only on demand: a solver, a compiler, and an optional part of linkedom. */
const LEFT_OUT = ["highs", "ts-morph", "canvas"];

/**
 * Takes from a `mod.ts` only the files that are used. Some of the others need Node.
 *
 * @type {import("esbuild").Plugin}
 */
const onlyWhatIsUsed = {
  name: "only-what-is-used",
  setup(bundler) {
    bundler.onResolve({ filter: /^\.\.?\/.*\.ts$/ }, ({ path, resolveDir }) => ({
      path: join(resolveDir, path),
      sideEffects: false,
    }));
    bundler.onResolve(
      { filter: /^(node:.*|esbuild|signal-exit|@sinonjs\/.*|effect\/cli.*)$/ },
      () => ({ external: true, sideEffects: false }),
    );
  },
};

/** @param {string} entry */
async function bundle(entry) {
  const { outputFiles, metafile } = await build({
    absWorkingDir: root,
    entryPoints: [`${FOLDER}/${entry}`],
    bundle: true,
    platform: "browser",
    target: "es2023",
    external: LEFT_OUT,
    plugins: [onlyWhatIsUsed, ...(options.plugins ?? [])],
    // Not the syntax: a certificate names its model by a digest of that.
    minifyWhitespace: true,
    minifyIdentifiers: true,
    legalComments: "none",
    metafile: true,
    write: false,
    logLevel: "warning",
    // It is only in files for Node, which are dropped.
    logOverride: { "empty-import-meta": "silent" },
  });
  const [{ imports, inputs }] = Object.values(metafile.outputs);
  const stranger = imports.find(({ path }) => !LEFT_OUT.includes(path));
  if (stranger) throw new Error(`${entry} needs ${stranger.path}, which a browser does not have.`);
  return { code: outputFiles[0].text, inputs: Object.keys(inputs) };
}

/** The page, and the files that went into it. */
export async function buildPlayground() {
  const [worker, page, style, template] = await Promise.all([
    bundle("worker/main.ts"),
    bundle("page/main.tsx"),
    bundle("page/style.css"),
    readFile(join(root, FOLDER, "page/index.html"), "utf8"),
  ]);
  const inputs = [...worker.inputs, ...page.inputs];
  const notices = [
    await readFile(join(root, "LICENSE"), "utf8"),
    await noticesOf(inputs, root, "This page contains"),
  ].join("\n");
  /** @type {Record<string, string>} */
  const parts = {
    hash: createHash("sha256").update(page.code).digest("base64"),
    style: `<style>${style.code}</style>`,
    script: `<script>${page.code}</script>`,
    worker: (await promisify(gzip)(worker.code)).toString("base64"),
    notices: notices.replaceAll("&", "&amp;").replaceAll("<", "&lt;"),
  };
  return { html: template.replace(/\{\{(\w+)\}\}/g, (_, name) => parts[name]), inputs };
}
