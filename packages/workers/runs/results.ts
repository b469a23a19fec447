import { join } from "node:path";
import { kindOf } from "@rhostar/checker";
import type { InputError } from "@rhostar/core";
import { warn, writeTexts } from "@rhostar/io";
import type { BoundsSoFar } from "@rhostar/methods";
import { Effect, type FileSystem } from "effect";
import type { Confirm } from "../pool/checker-thread.ts";
import type { FieldValues } from "../pool/protocol.ts";
import { isCheckable, storedIn } from "./stored.ts";

const SIDES = ["map", "adversary"] as const;

/** Which of a search's two files a certificate goes to, whatever its kind. */
export type Side = (typeof SIDES)[number];

/** The paths of the certificates that were written. */
export type Files = Partial<Record<Side, string>>;

export function pathsIn(folder: string): Record<Side, string> {
  return { map: join(folder, "map.json"), adversary: join(folder, "adversary.json") };
}

/** Writes those proofs of the bounds that are not `kept`, all or none. */
export const writeProofs = Effect.fnUntraced(function* (
  folder: string,
  { proofs }: BoundsSoFar,
  kept: readonly Side[] = [],
): Effect.fn.Return<Files, InputError, FileSystem.FileSystem> {
  const paths = pathsIn(folder);
  const files: Files = {};
  const texts: Record<string, string> = {};
  for (const side of SIDES) {
    const text = proofs?.[side];
    if (text !== undefined && !kept.includes(side)) texts[(files[side] = paths[side])] = text;
  }
  yield* writeTexts(texts);
  return files;
});

/** The certificates in a folder that are about the same problem as these bounds, and prove more. */
export function betterOnDisk(
  folder: string,
  { problem, lower, lowerBinds, upper, optimum }: BoundsSoFar,
  confirm: Confirm,
): Effect.Effect<Side[], never, FileSystem.FileSystem> {
  const isBetter = Effect.fnUntraced(function* (side: Side) {
    const path = pathsIn(folder)[side];
    const stored = yield* storedIn(path);
    if (!stored || !isSame(stored.header.problem, problem.fields)) return false;
    const { text, header } = stored;
    if (!(side === "map" ? upper?.gt(header.ratio) : lower?.lt(header.ratio))) return false;
    if (!isCheckable(problem.jobClass)) return true;
    const claimed: BoundsSoFar = {
      problem,
      [side === "map" ? "upper" : "lower"]: header.ratio,
      lowerBinds: kindOf(header).bindsOffGrid ? "all" : lowerBinds,
      optimum,
      checked: false,
      proofs: { [side]: text },
    };
    return yield* Effect.match(confirm(claimed), {
      onSuccess: () => true,
      onFailure({ message }) {
        warn(path, `its better bound is not confirmed (${message}). It is replaced.`);
        return false;
      },
    });
  });
  return Effect.filter(SIDES, isBetter);
}

function isSame(a: FieldValues, b: FieldValues): boolean {
  return JSON.stringify(a) === JSON.stringify(b);
}
