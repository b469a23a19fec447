// Lets Node load the sources itself. Vite's module runner turns each use of an import into a call of
// a getter, which makes the solvers several times slower than they are in the package.
import { existsSync, readFileSync } from "node:fs";
import { fileURLToPath } from "node:url";
import { cachePath, publish } from "./cache.js";
import { inBundle } from "./effect.js";

const SOURCE = /^file:[^?]*\.ts($|\?)/;

/** @type {Record<string, string | undefined>} */
const ALIASES = {
  "rhostar/plugin": "@rhostar/plugin",
  "rhostar/testkit": "@rhostar/library/testkit",
};

/** @type {import("node:module").ResolveHook} */
export function resolve(specifier, context, next) {
  const url = SOURCE.test(context.parentURL ?? "") && inBundle(specifier);
  if (url) return { url, format: "module", shortCircuit: true };
  return next(ALIASES[specifier] ?? specifier, context);
}

/** @type {import("node:module").LoadHook} */
export async function load(url, context, next) {
  const isRaw = url.endsWith("?raw");
  if (!isRaw && !SOURCE.test(url)) return next(url, context);
  const path = fileURLToPath(url);
  const text = readFileSync(path, "utf8");
  const source = isRaw ? `export default ${JSON.stringify(text)};` : await compile(path, text);
  return { format: "module", source, shortCircuit: true };
}

/**
 * @param {string} path
 * @param {string} text
 */
async function compile(path, text) {
  /** @type {import("esbuild").TransformOptions} */
  const options = {
    loader: "ts",
    target: "node20.20",
    sourcefile: path,
    sourcemap: "inline",
    sourcesContent: false,
    tsconfigRaw: { compilerOptions: { verbatimModuleSyntax: true } },
  };
  const cached = cachePath(text, options);
  if (existsSync(cached)) return readFileSync(cached, "utf8");
  const { transform } = await import("esbuild");
  const { code } = await transform(text, options);
  publish(cached, code);
  return code;
}
