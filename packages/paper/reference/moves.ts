import {
  type ExactPosition,
  type Fraction,
  type JobClass,
  max,
  min,
  timeOf,
  ZERO,
} from "@rhostar/core";
import { paying } from "./cost.ts";

/** A position, and the cost of the jobs that are done. */
export interface State extends ExactPosition {
  readonly cost: Fraction;
}

export function opening({ machines }: JobClass): State {
  return { jobs: [], free: Array<Fraction>(machines).fill(ZERO), cost: ZERO };
}

export function unfinished({ jobs }: State): number[] {
  return [...jobs.keys()].filter((job) => jobs[job].left.n > 0n);
}

/** A text that tells apart the positions of one list of jobs. */
export function spell({ jobs, free, memory }: ExactPosition): string {
  return [...free, ...jobs.map(({ left }) => left)].reduce(
    (text, { s, n, d }) => `${text} ${s * n}/${d}`,
    JSON.stringify(memory ?? null),
  );
}

export function spellWithCost(state: State): string {
  return `${state.cost.toFraction()} ${spell(state)}`;
}

export function distinct(states: readonly State[]): State[] {
  return [...new Map(states.map((state) => [spellWithCost(state), state])).values()];
}

/** One state for each position: the same schedules go on from all, so the least paid is the best. */
export function cheapest(states: readonly State[]): State[] {
  const best = new Map<string, State>();
  for (const state of states) {
    const position = spell(state);
    if (!best.get(position)?.cost.lte(state.cost)) best.set(position, state);
  }
  return [...best.values()];
}

/** The state once the machines that have nothing to do have waited until `time`. */
export function idleUntil(state: State, time: Fraction): State {
  return { ...state, free: state.free.map((free) => max(free, time)) };
}

/** Every state that one slice can lead to, straight from the definition of a move. */
export function moves(jobClass: JobClass, state: State, tick: number): State[] {
  const start = timeOf(jobClass, tick) ?? ZERO;
  return distinct(movesBetween(jobClass, state, start, timeOf(jobClass, tick + 1)));
}

/** The moves of the slice from `start` to `end`. Several may lead to the same state. */
export function movesBetween(
  jobClass: JobClass,
  state: State,
  start: Fraction,
  end: Fraction | null,
): State[] {
  const waiting = unfinished(state).filter((job) => state.jobs[job].release.lte(start));
  const from = idleUntil(state, start);
  const { preemptive, speeds } = jobClass;
  if (preemptive && speeds) {
    const ranked = [...speeds.keys()].sort((a, b) => speeds[b].compare(speeds[a]));
    return byPriority(from, [], waiting, ranked, start, end);
  }
  return inEveryWay(from, waiting, preemptive, end);
}

/**
 * Gives each job to a machine, and runs each machine's jobs in some order until `end`. Without
 * preemption a job may also be held back.
 */
export function inEveryWay(
  from: State,
  jobs: number[],
  preemptive: boolean,
  end: Fraction | null,
): State[] {
  const mayHoldBack = !preemptive && end !== null;
  function fill(state: State, machine: number, rest: number[]): State[] {
    if (rest.length === 0) return [state];
    if (machine === state.free.length) return mayHoldBack ? [state] : [];
    const free = state.free[machine];
    const withOneMore = rest.flatMap((job, index) => {
      const { durations, release } = state.jobs[job];
      if (durations[machine] === null) return [];
      const after = end?.lte(free)
        ? state
        : work(state, job, machine, max(free, release), preemptive ? end : null);
      return fill(after, machine, rest.toSpliced(index, 1));
    });
    return withOneMore.concat(fill(state, machine + 1, rest));
  }
  return fill(from, 0, jobs);
}

/**
 * Runs the first jobs of an order on the fastest machines, for every order that begins with `first`
 * and goes on with `rest`. The next place in the order is filled only once a machine needs it.
 */
function byPriority(
  state: State,
  first: number[],
  rest: number[],
  ranked: number[],
  now: Fraction,
  end: Fraction | null,
): State[] {
  const running = first.filter((job) => state.jobs[job].left.n > 0n);
  if (running.length + rest.length === 0 || end?.equals(now)) return [state];
  if (running.length < ranked.length && rest.length > 0) {
    return rest.flatMap((job, index) =>
      byPriority(state, [...running, job], rest.toSpliced(index, 1), ranked, now, end),
    );
  }
  const finishes = running.map((job, rank) => finishOf(state, job, ranked[rank], now));
  const until = finishes.reduce(min, end ?? finishes[0]);
  const after = running.reduce(
    (next, job, rank) => work(next, job, ranked[rank], now, until),
    state,
  );
  return byPriority({ ...after, free: state.free }, running, rest, ranked, until, end);
}

function finishOf({ jobs }: State, job: number, machine: number, start: Fraction): Fraction {
  return start.add(jobs[job].left.mul(jobs[job].durations[machine] ?? ZERO));
}

/** Runs a job from `start` until it is finished, or until `end`. */
function work(
  state: State,
  job: number,
  machine: number,
  start: Fraction,
  end: Fraction | null,
): State {
  const { jobs, free, cost } = state;
  const finish = finishOf(state, job, machine, start);
  if (end?.lt(finish)) {
    const left = jobs[job].left.mul(finish.sub(end).div(finish.sub(start)));
    return { jobs: jobs.with(job, { ...jobs[job], left }), free: free.with(machine, end), cost };
  }
  return {
    jobs: jobs.with(job, { ...jobs[job], left: ZERO }),
    free: free.with(machine, finish),
    cost: paying(cost, jobs[job], finish),
  };
}
