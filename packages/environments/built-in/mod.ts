/**
 * The environments that need no `--plugin`.
 *
 * @module
 */
import type { Plugin } from "rhostar/plugin";
import { batch } from "./models/batch.ts";
import { breaks } from "./models/breaks.ts";
import { identical } from "@rhostar/env-identical";
import { related } from "@rhostar/env-related";
import { rigid } from "./models/rigid.ts";
import { setups } from "./models/setups.ts";
import { unrelated } from "@rhostar/env-unrelated";

export const BUILT_IN: readonly Plugin[] = [
  identical,
  related,
  unrelated,
  breaks,
  setups,
  rigid,
  batch,
];

/** The fields of a problem on plain machines: unrelated ones, unless they have speeds. */
export function fieldsNaming(
  count: number,
  speeds: readonly number[] | null,
): Record<string, unknown> {
  if (!speeds) return { environment: unrelated.name, machines: count };
  return speeds.every((speed) => speed === 1)
    ? { environment: identical.name, machines: count }
    : { environment: related.name, speeds };
}
