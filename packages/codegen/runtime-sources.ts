import { SOURCES } from "@rhostar/runtime/source";
import type { SourcePart } from "./link.ts";

/** The text of a file of the runtime, by its path from the runtime's folder. */
export function sourceOf(path: string): string {
  if (Object.hasOwn(SOURCES, path)) return SOURCES[path];
  throw new Error(`The runtime has no file ${path}. If it is new, add it to runtime/source.ts`);
}

/**
 * Some files of the runtime and all that they import, each after those that it uses.
 *
 * @param exported The files that the module exports, and so has already.
 */
export function sourcesFrom(entries: readonly string[], exported: readonly string[]): SourcePart[] {
  const seen = new Set(exported);
  const visit = (path: string): SourcePart[] => {
    if (seen.has(path)) return [];
    seen.add(path);
    const text = sourceOf(path);
    const imports = Array.from(text.matchAll(/ from "(\.[^"]+)";/g), ([, relative]) =>
      new URL(relative, `file:///${path}`).pathname.slice(1),
    );
    return [...imports.flatMap(visit), { text }];
  };
  return entries.flatMap(visit);
}
