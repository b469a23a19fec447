import {
  type ExactPosition,
  type Fraction,
  type JobClass,
  max,
  min,
  timeOf,
  ZERO,
} from "@rhostar/core";
import { permutations, product } from "./combinatorics.ts";
import { paying } from "./cost.ts";

/** A position, and the cost of the jobs that are done. */
export interface State extends ExactPosition {
  readonly cost: Fraction;
}

export function opening({ machines }: JobClass): State {
  return { jobs: [], free: Array<Fraction>(machines).fill(ZERO), cost: ZERO };
}

export function unfinished({ jobs }: State): number[] {
  return [...jobs.keys()].filter((job) => jobs[job].left.gt(ZERO));
}

export function distinct(states: readonly State[]): State[] {
  const spell = ({ jobs, free, memory, cost }: State): string =>
    JSON.stringify([
      memory,
      [cost, ...free, ...jobs.map(({ left }) => left)].map((value) => value.toFraction()),
    ]);
  return [...new Map(states.map((state) => [spell(state), state])).values()];
}

/** Every state that one slice can lead to, straight from the definition of a move. */
export function moves(jobClass: JobClass, state: State, tick: number): State[] {
  const start = timeOf(jobClass, tick) ?? ZERO;
  const end = timeOf(jobClass, tick + 1);
  const waiting = unfinished(state).filter((job) => state.jobs[job].release.lte(start));
  const from = { ...state, free: state.free.map((free) => max(free, start)) };
  const { preemptive, speeds } = jobClass;
  if (preemptive && speeds) {
    const ranked = [...speeds.keys()].sort((a, b) => speeds[b].compare(speeds[a]));
    return distinct(
      permutations(waiting).map((order) => byPriority(from, order, ranked, start, end)),
    );
  }
  return distinct(inEveryWay(from, waiting, preemptive, end));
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
  const heldBack = preemptive || end === null ? [] : [-1];
  const machinesFor = (job: number): number[] =>
    [...from.free.keys()].filter((machine) => from.jobs[job].durations[machine] !== null);
  return permutations(jobs).flatMap((order) =>
    product(order.map((job) => [...heldBack, ...machinesFor(job)])).map((machines) =>
      order.reduce((state, job, index) => {
        const machine = machines[index];
        if (machine < 0 || end?.lte(state.free[machine])) return state;
        const start = max(state.free[machine], state.jobs[job].release);
        return work(state, job, machine, start, preemptive ? end : null);
      }, from),
    ),
  );
}

function byPriority(
  state: State,
  order: number[],
  ranked: number[],
  now: Fraction,
  end: Fraction | null,
): State {
  const running = order.filter((job) => state.jobs[job].left.gt(ZERO)).slice(0, ranked.length);
  if (running.length === 0 || end?.equals(now)) return state;
  const finishes = running.map((job, rank) => finishOf(state, job, ranked[rank], now));
  const until = finishes.reduce(min, end ?? finishes[0]);
  const after = running.reduce(
    (next, job, rank) => work(next, job, ranked[rank], now, until),
    state,
  );
  return byPriority({ ...after, free: state.free }, order, ranked, until, end);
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
