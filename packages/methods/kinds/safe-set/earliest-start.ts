import type { EarliestStart } from "@rhostar/runtime";

/** At time t, some corner must have the other machine free by t·`other`, and the job by t·`own`. */
export function withinSafeSet(corners: readonly [other: number, own: number][]): EarliestStart {
  return (size, _busy, otherEnd) =>
    Math.min(...corners.map(([other, own]) => Math.max(otherEnd / other, size / (own - 1))));
}
