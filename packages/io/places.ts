import { createHash } from "node:crypto";
import { SourceMap, type SourceMapPayload } from "node:module";
import { relative } from "node:path";
import { fileURLToPath } from "node:url";

/** By the name under which a loaded module appears in stack traces. */
const sourceMaps = new Map<string, SourceMapPayload>();

/** Notes a bundled module's source map. Returns the name that its code must give as its `sourceURL`. */
export function registerModule(script: string, sourceMap: string): string {
  // The same code gets the same name, and so is still run only once.
  const name = `rhostar-module-${createHash("sha256").update(script).digest("hex").slice(0, 12)}`;
  sourceMaps.set(name, JSON.parse(sourceMap));
  return name;
}

/** Where a user's code threw, such as `policy.ts:12`. */
export function placeOf(thrown: unknown): string | undefined {
  const ours = new URL(".", import.meta.url);
  const stack = thrown instanceof Error ? (thrown.stack ?? "") : "";
  for (const [, file, line, column] of stack.matchAll(/^ +at (?:.*? \()?(.+?):(\d+):(\d+)\)?$/gm)) {
    const payload = sourceMaps.get(file);
    if (payload) {
      const entry = new SourceMap(payload).findEntry(Number(line) - 1, Number(column) - 1);
      if ("originalSource" in entry) return `${entry.originalSource}:${entry.originalLine + 1}`;
    } else if (!file.startsWith("node:")) {
      const path = file.startsWith("file:") ? fileURLToPath(file) : file;
      return path.startsWith(fileURLToPath(ours)) ? undefined : `${relative(".", path)}:${line}`;
    }
  }
  return undefined;
}
