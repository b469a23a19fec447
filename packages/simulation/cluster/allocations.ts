import { LIMITS } from "@rhostar/core";
import { Heap, isDue, type Segment } from "@rhostar/runtime";

/** A job holds `width` machines of a cluster from `start` to `end`. It does not matter which. */
export interface Allocation {
  readonly job: string;
  readonly start: number;
  readonly end: number;
  readonly width: number;
}

/** How many segments these are, with one for each job on each of its machines. */
export function segmentCount(allocations: readonly Allocation[]): number {
  return allocations.reduce((sum, { width }) => sum + width, 0);
}

/**
 * Whether a schedule on so many machines is short enough to name the machines of each job. Up to the
 * size of a class that is done as long as memory allows, and on larger clusters as long as it is quick.
 */
export function canNumber(allocations: readonly Allocation[], count: number): boolean {
  return segmentCount(allocations) <= (count <= LIMITS.machines ? 50_000_000 : 1_000_000);
}

/**
 * Gives each job the idle machines with the lowest numbers, as a rule does under any model.
 *
 * @param allocations In the order in which they were made.
 * @param shown Only the machines below this number are named. The others have no bearing on them.
 */
export function* numbered(
  allocations: readonly Allocation[],
  count: number,
  shown = count,
): Generator<Allocation & { readonly machines: readonly number[] }> {
  const running = new Heap<Allocation & { readonly machines: number[] }>(() => false);
  const vacated = new Heap<number>(() => false);
  let [now, idle, unused] = [-Infinity, count, 0];
  for (const { job, start, end, width } of allocations) {
    // A job of size 0 keeps its machines until no other job can start without them.
    if (start > now || width > idle) {
      for (let over; (over = running.peek()) && isDue(over.end, start); running.remove(over)) {
        idle += over.width;
        for (const machine of over.machines) vacated.add(machine, machine);
      }
    }
    const machines: number[] = [];
    for (let machine; machines.length < width && (machine = vacated.peek()) !== undefined;) {
      vacated.remove(machine);
      machines.push(machine);
    }
    while (machines.length < width && unused < shown) machines.push(unused++);
    [now, idle] = [start, idle - width];
    const held = { job, start, end, width, machines };
    running.add(held, end);
    yield held;
  }
}

/** A segment for each job on each of its machines that are shown, as {@link numbered} gives them. */
export function* segmentsOn(
  allocations: readonly Allocation[],
  count: number,
  shown = count,
): Generator<Segment> {
  for (const { job, start, end, machines } of numbered(allocations, count, shown)) {
    for (const machine of machines) yield { job, machine, start, end };
  }
}

/** A result with segments in place of its allocations, unless they would be too many. */
export function withSegments<
  Result extends { segments: readonly Segment[]; allocations?: readonly Allocation[] },
>(result: Result, count: number): Result {
  const { allocations } = result;
  if (!allocations || !canNumber(allocations, count)) return result;
  const listed = { ...result, segments: [...segmentsOn(allocations, count)] };
  delete listed.allocations;
  return listed;
}
