/**
 * Replays on a cluster, which is a row of machines under the model `rigid`. Any idle machines suit a
 * job there, so it is enough to count them. A rule says which jobs start, and its referee sees to it
 * that their widths fit. An event then takes logarithmic time, however many machines there are and
 * however wide the job is. Machines get their numbers afterwards, and only if someone asks.
 *
 * @module
 */
export {
  type Allocation,
  canNumber,
  numbered,
  segmentCount,
  segmentsOn,
  withSegments,
} from "./allocations.ts";
