// The checker's part for a plugin's model of operations. The model states the problem, so it is
// trusted; what follows from it is worked out here, with no shortcut that needs more than its law.
import {
  charge,
  type ExactModel,
  type ExactPosition,
  type Fraction,
  groupBy,
  max,
  type OperationIndices,
  positionKey,
  type Slot,
  ZERO,
} from "@rhostar/core";
import { isUnfinished, keepCheapest, type Reached } from "./exact-class.ts";
import { refuse } from "../refusal.ts";

function* subsets(items: readonly number[], size: number): Iterable<number[]> {
  if (size === 0) return yield [];
  for (const [index, item] of items.entries()) {
    for (const rest of subsets(items.slice(index + 1), size - 1)) yield [item, ...rest];
  }
}

/** Runs an operation as early as it can from `now` on, and pays for its jobs. */
function step(
  model: ExactModel,
  from: Reached,
  operation: OperationIndices,
  now: Fraction,
): (Reached & { start: Fraction; end: Fraction }) | null {
  const result = model.apply(from, operation, now);
  if (!result) return null;
  const { start, end, after } = result;
  const cost = operation.jobs.reduce((paid, job) => charge(paid, from.jobs[job], end), from.cost);
  return { ...after, start, end, cost };
}

/** The result of every operation that the model allows: any waiting jobs, on any machines. */
function* steps(model: ExactModel, from: Reached): Iterable<Reached & { start: Fraction }> {
  const waiting = [...from.jobs.keys()].filter((job) => isUnfinished(from.jobs[job]));
  for (let count = 1; count <= Math.min(model.capacity, waiting.length); count++) {
    for (const jobs of subsets(waiting, count)) {
      const width = model.width(jobs.map((job) => from.jobs[job]));
      for (const machines of subsets([...from.free.keys()], width)) {
        const next = step(model, from, { jobs, machines }, ZERO);
        if (next) yield next;
      }
    }
  }
}

/**
 * Every position that a sequence of operations leads to, if each is as early as it can be and starts
 * before `end`. No machine of `from` is free before the present.
 */
export function* byOperations(
  model: ExactModel,
  from: Reached,
  end: Fraction | null,
): Iterable<Reached> {
  const alike = from.free.map(() => 0);
  for (let layer = [from]; layer.length > 0;) {
    yield* layer;
    const longer = new Map<string, Reached>();
    for (const position of layer) {
      for (const next of steps(model, position)) {
        if (end === null || next.start.lt(end)) {
          keepCheapest(longer, positionKey(next, alike), next);
        }
      }
    }
    layer = [...longer.values()];
  }
}

/** The least cost at which the jobs of a position, released or not, can be finished; or `best`, if that is less. */
export function inOperations(
  model: ExactModel,
  position: Reached,
  best?: Fraction,
  notBefore = ZERO,
): Fraction | undefined {
  // The operations of any schedule can be listed in order of start, and no job ends before its start.
  const waiting = position.jobs.filter(isUnfinished);
  const least = waiting.reduce(
    (paid, job) => charge(paid, job, max(job.release, notBefore)),
    position.cost,
  );
  if (best?.lte(least)) return best;
  if (waiting.length === 0) return position.cost;
  for (const next of steps(model, position)) {
    if (next.start.gte(notBefore)) best = inOperations(model, next, best, next.start);
  }
  return best;
}

/**
 * As `run` for a timetable whose slots name their operations. An operation has a slot for each of its
 * jobs on each of its machines, and must be what the model makes of them at its start.
 */
export function runOperations(
  model: ExactModel,
  from: ExactPosition,
  timetable: readonly Slot[],
  until: Fraction | null,
): Reached {
  let position: Reached = { ...from, cost: ZERO };
  const byNumber = groupBy(timetable, (slot) => slot[4] ?? refuse("a slot names no operation"));
  for (const [number, slots] of byNumber) {
    const [[, , start, end]] = slots;
    const [jobs, machines] = [0, 1].map((part) => [
      ...new Set(slots.map((slot) => Number(slot[part]))),
    ]);
    const isWhole =
      new Set(slots.map(([job, machine]) => `${job} ${machine}`)).size ===
        jobs.length * machines.length &&
      slots.every((slot) => slot[2].equals(start) && slot[3].equals(end));
    if (!isWhole) {
      refuse(`operation ${number} does not have all its jobs on all its machines, at one time`);
    }
    const isWaiting = (job: number): boolean =>
      job < position.jobs.length && isUnfinished(position.jobs[job]);
    if (!jobs.every(isWaiting) || machines.some((machine) => machine >= position.free.length)) {
      refuse(`operation ${number} names a job that is not waiting, or a machine that is not there`);
    }
    if (until && start.gte(until)) refuse(`operation ${number} starts beyond the next date`);
    const next = step(model, position, { jobs, machines }, start);
    if (!next?.start.equals(start) || !next.end.equals(end)) {
      refuse(
        `the model does not run operation ${number} from ${start.toFraction()} to ${end.toFraction()}`,
      );
    }
    position = next;
  }
  if (until) return { ...position, free: position.free.map((time) => max(time, until)) };
  if (position.jobs.some(isUnfinished)) refuse("its operations leave a job unfinished");
  return position;
}
