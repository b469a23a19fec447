import { charge, type Fraction, jobKey, min, positionKey, ZERO } from "@rhostar/core";
import {
  isUnfinished,
  keepCheapest,
  type ExactClass,
  type Reached,
  waitUntil,
} from "./exact-class.ts";
import { byOperations } from "./operations.ts";

/**
 * Every position that an algorithm can reach in the slice from `tick` to `endTick`, each at its
 * least cost. All jobs of `from` must have been released.
 */
export function replies(
  exactClass: ExactClass,
  from: Reached,
  tick: number,
  endTick: number,
): Reached[] {
  const start = waitUntil(from, exactClass.time(tick) ?? ZERO);
  const end = exactClass.time(endTick);
  const { preemptive, speeds } = exactClass.jobClass;
  const ranked = preemptive && (speeds !== null || exactClass.identical);
  const best = new Map<string, Reached>();
  const all = exactClass.model
    ? byOperations(exactClass.model, start, end)
    : (ranked ? byPriority : bySequence)(exactClass, start, end);
  for (const reply of all) {
    const later = end ? waitUntil(reply, end) : reply;
    keepCheapest(best, positionKey(later, exactClass.alike), later);
  }
  return [...best.values()];
}

/** The same, through all the slices from date number `date` to the next. */
export function repliesUntilNextDate(
  exactClass: ExactClass,
  from: Reached,
  date: number,
): Reached[] {
  const { splits } = exactClass.jobClass;
  let reached = replies(exactClass, from, date * splits, date * splits + 1);
  for (let tick = date * splits + 1; tick < (date + 1) * splits; tick++) {
    const best = new Map<string, Reached>();
    for (const reply of reached.flatMap((position) =>
      replies(exactClass, position, tick, tick + 1),
    )) {
      keepCheapest(best, positionKey(reply, exactClass.alike), reply);
    }
    reached = [...best.values()];
  }
  return reached;
}

/**
 * Each machine runs some jobs back to back, each starting before `end`. With preemption the last
 * is cut off at `end`, and every job is given to a machine, though its turn may not come.
 */
function* bySequence(
  exactClass: ExactClass,
  from: Reached,
  end: Fraction | null,
): Iterable<Reached> {
  const { preemptive } = exactClass.jobClass;
  const hasTime = (free: Fraction): boolean => end === null || free.lt(end);
  for (let layer = [from]; layer.length > 0;) {
    const longer = new Map<string, Reached>();
    for (const position of layer) {
      const { jobs, free, cost } = position;
      const waiting = [...jobs.keys()].filter(
        (j) => jobs[j] === from.jobs[j] && isUnfinished(jobs[j]),
      );
      const queued = (job: number): boolean =>
        free.some((time, machine) => !hasTime(time) && jobs[job].durations[machine] !== null);
      if (!preemptive || waiting.every(queued)) yield position;

      for (const job of waiting) {
        for (const [machine, duration] of jobs[job].durations.entries()) {
          if (!duration || !hasTime(free[machine])) continue;
          const finish = free[machine].add(duration.mul(jobs[job].left));
          const stop = preemptive && end ? min(finish, end) : finish;
          const done = stop.equals(finish);
          const left = done ? ZERO : finish.sub(stop).div(duration);
          const next = {
            jobs: jobs.with(job, { ...jobs[job], left }),
            free: free.with(machine, stop),
            cost: done ? charge(cost, jobs[job], finish) : cost,
          };
          const rest = waiting.filter((other) => other !== job).map((other) => jobKey(jobs[other]));
          keepCheapest(
            longer,
            `${positionKey(next, exactClass.alike)}|${rest.sort().join()}`,
            next,
          );
        }
      }
    }
    layer = [...longer.values()];
  }
}

/** The unfinished jobs are put in any order, and the first of them get the fastest machines. */
function* byPriority(
  exactClass: ExactClass,
  from: Reached,
  end: Fraction | null,
): Iterable<Reached> {
  const { speeds } = exactClass.jobClass;
  const fastestFirst = [...exactClass.alike.keys()].sort((a, b) =>
    speeds ? speeds[b].compare(speeds[a]) : 0,
  );

  function* follow(
    position: Reached,
    now: Fraction,
    running: number[],
    waiting: number[],
  ): Iterable<Reached> {
    const { jobs } = position;
    if (end?.equals(now) || running.length + waiting.length === 0) return yield position;
    if (running.length < fastestFirst.length && waiting.length > 0) {
      // If all get a machine and all machines are alike, every order comes to the same.
      const allFit = exactClass.identical && running.length + waiting.length <= fastestFirst.length;
      const distinct = new Map(waiting.map((job) => [jobKey(jobs[job]), job]));
      for (const job of allFit ? waiting.slice(0, 1) : distinct.values()) {
        yield* follow(
          position,
          now,
          [...running, job],
          waiting.filter((other) => other !== job),
        );
      }
      return;
    }

    const durations = running.map((job, rank) => jobs[job].durations[fastestFirst[rank]] ?? ZERO);
    const finishes = running.map((job, rank) => now.add(durations[rank].mul(jobs[job].left)));
    const until = finishes.reduce(min, end ?? finishes[0]);
    const after = [...jobs];
    let { cost } = position;
    for (const [rank, job] of running.entries()) {
      const done = finishes[rank].equals(until);
      after[job] = {
        ...jobs[job],
        left: done ? ZERO : finishes[rank].sub(until).div(durations[rank]),
      };
      if (done) cost = charge(cost, jobs[job], until);
    }
    const still = running.filter((job) => isUnfinished(after[job]));
    yield* follow({ ...position, jobs: after, cost }, until, still, waiting);
  }

  const unfinished = [...from.jobs.keys()].filter((job) => isUnfinished(from.jobs[job]));
  yield* follow(from, from.free[0], [], unfinished);
}
