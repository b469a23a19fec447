import type { Fraction } from "./exact.ts";
import type { MachineRow } from "./family.ts";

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
  const jobs: MachineRow["jobs"] = (sizes) =>
    sizes.map((size) => speeds.map((speed) => size.div(speed)));
  return { count: speeds.length, speeds, jobs: Object.assign(jobs, { speeds }) };
}

/**
 * Whether these jobs are those that {@link withSpeeds} made for these speeds. They are then known at
 * every size, whereas a plugin's own function can only be asked about some.
 */
export function isWithSpeeds({ jobs, speeds }: MachineRow): boolean {
  return "speeds" in jobs && jobs.speeds === speeds;
}
