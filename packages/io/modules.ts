import { existsSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { InputError, messageOf } from "@rhostar/core";
import { Effect } from "effect";
import type { BuildFailure, Plugin } from "esbuild";
import { registerModule } from "./places.ts";

/** A plugin gets the running command's own `rhostar/plugin`, wherever its file is. */
const ownApi: Plugin = {
  name: "rhostar",
  setup(bundler) {
    const path = new URL("./plugin.js", import.meta.url).href;
    bundler.onResolve({ filter: /^rhostar\/plugin$/ }, () => ({ path, external: true }));
  },
};

/**
 * Runs a user's TypeScript or JavaScript file, or an installed package, and gives its exports.
 *
 * @param around Wraps the running of its top level.
 */
export function loadModule(
  name: string,
  around = (load: () => Promise<object>) => load(),
): Effect.Effect<Record<string, unknown>, InputError> {
  const url = JSON.stringify(pathToFileURL(name).href);
  return Effect.tryPromise({
    async try() {
      const { build } = await import("esbuild");
      const { outputFiles } = await build({
        entryPoints: [existsSync(name) ? resolve(name) : name],
        bundle: true,
        format: "esm",
        platform: "node",
        define: { "import.meta.url": url },
        banner: { js: `const require = (await import("node:module")).createRequire(${url});` },
        plugins: [ownApi],
        write: false,
        outfile: "module.js",
        sourcemap: "external",
        sourcesContent: false,
        logLevel: "silent",
      });
      const [map, script] = [".map", ".js"].map(
        (end) => outputFiles.find(({ path }) => path.endsWith(end))?.text ?? "",
      );
      const code = Buffer.from(`${script}//# sourceURL=${registerModule(script, map)}`).toString(
        "base64",
      );
      return { ...(await around(() => import(`data:text/javascript;base64,${code}`))) };
    },
    catch: (cause) =>
      new InputError({ source: name, reason: `cannot be loaded: ${explain(cause)}` }),
  });
}

function explain(cause: unknown): string {
  if (!isBuildFailure(cause)) return messageOf(cause).replace(/data:text\S+/g, "the module");
  const [{ location, text }] = cause.errors;
  return location
    ? `${location.file}, line ${location.line}: ${text}`
    : "there is no such file, and no such package is installed here. Check the path.";
}

function isBuildFailure(cause: unknown): cause is BuildFailure {
  return cause instanceof Error && "errors" in cause && "warnings" in cause;
}
