import { type Certificate, parseCertificate } from "@rhostar/checker";
import type { AnyClass, InputError } from "@rhostar/core";
import { readText } from "@rhostar/io";
import { Effect, type FileSystem } from "effect";

/** A certificate in a file. Nothing in it has been checked. */
export interface StoredCertificate {
  readonly text: string;
  /** What it says of itself, in the lines above its proof. */
  readonly header: Certificate;
}

export function storedIn(
  path: string,
): Effect.Effect<StoredCertificate | undefined, never, FileSystem.FileSystem> {
  const withHeader = (text: string): Effect.Effect<StoredCertificate, InputError> =>
    Effect.map(
      parseCertificate(
        text.replace(/(^"(?:nodes|boxes|instances|states)": \[)[^]*/m, "$1]}"),
        path,
      ),
      (header) => ({ text, header }),
    );
  return Effect.orElseSucceed(Effect.flatMap(readText(path), withHeader), () => undefined);
}

/** The checker cannot know a plugin's own rules, so all results under them are marked unchecked. */
export function isCheckable(jobClass: AnyClass): boolean {
  return jobClass.kind === "unrestricted" || jobClass.rules !== "own";
}
