import type { Fraction, MachineRow } from "@rhostar/core";

/**
 * Machines on which a job takes its size over their speed.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { exact, withSpeeds } from "rhostar/plugin";
 *
 * const [durations] = withSpeeds([exact(1), exact(3)]).jobs([exact(6)]);
 * assert.equal(durations.join(), "6,2");
 * ```
 */
export function withSpeeds(speeds: readonly Fraction[]): MachineRow {
  return {
    count: speeds.length,
    speeds,
    jobs: (sizes) => sizes.map((size) => speeds.map((speed) => size.div(speed))),
  };
}
