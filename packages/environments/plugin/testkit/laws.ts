import { runTimetable } from "@rhostar/checker";
import {
  approximate,
  type ExactPosition,
  type Fraction,
  jobKey,
  max,
  ONE,
  positionKey,
  ZERO,
} from "@rhostar/core";
import { bruteForceOptimum, plainMoves } from "@rhostar/paper/reference";
import { expect } from "vitest";
import type { Sample, SampledMove } from "./sample.ts";

/** The position with no machine free before `time`; with preemption, all are free then. */
function at(time: Fraction, sample: Sample, { jobs, free }: ExactPosition): ExactPosition {
  return { jobs, free: free.map((own) => (sample.jobClass.preemptive ? time : max(own, time))) };
}

function nextDate(sample: Sample): Fraction {
  return sample.jobClass.dates[2];
}

/** The least cost of each position that some moves reach, up to symmetry. */
function cheapest(
  sample: Sample,
  moves: readonly (ExactPosition & { cost: number })[],
): Record<string, string> {
  const best = new Map<string, number>();
  for (const move of moves) {
    const key = positionKey(at(nextDate(sample), sample, move), sample.rules.alike);
    best.set(key, Math.min(move.cost, best.get(key) ?? Infinity));
  }
  return Object.fromEntries([...best].map(([key, cost]) => [key, cost.toPrecision(9)]));
}

function cheapestMoves(sample: Sample, position: ExactPosition): Record<string, string> {
  return cheapest(
    sample,
    sample.moves(position).map((move) => ({ ...move, cost: move.reported.cost })),
  );
}

export function movesAreFeasible(sample: Sample): void {
  const { position, jobClass } = sample;
  const moves = sample.moves(position);
  expect(moves.length, "a position must have a move").toBeGreaterThan(0);
  for (const { jobs, timetable, reported } of moves) {
    const end = (job: number): Fraction => timetable.findLast(([own]) => own === job)?.[3] ?? ZERO;
    const cost = jobs.reduce(
      (sum, { left, weight }, job) => (left.n > 0n ? sum : sum.add(weight.mul(end(job)))),
      ZERO,
    );
    expect(reported.cost, "a move's cost").toBeCloseTo(approximate(cost), 8);
    jobs.forEach(({ left }, job) =>
      expect(reported.left[job], "the work left").toBeCloseTo(approximate(left), 8),
    );
    if (jobClass.rules === "standard") {
      const real = runTimetable(position, timetable, jobClass.preemptive, nextDate(sample));
      expect(real.jobs.map(jobKey)).toEqual(jobs.map(jobKey));
    }
  }
}

/** Holds in the standard machine model only, where there is a definition to compare with. */
export function noMoveIsMissing(sample: Sample): void {
  const position = sample.allReleased;
  const plain = plainMoves(sample.jobClass, { ...position, cost: ZERO }, sample.tick);
  const wanted = cheapest(
    sample,
    plain.map((move) => ({ ...move, cost: approximate(move.cost) })),
  );
  const found = cheapestMoves(sample, position);
  // Where a menu makes unrelated machines alike, moves that idle a machine for nothing are left out.
  const { speeds, preemptive } = sample.jobClass;
  const pruned = preemptive && !speeds && sample.rules.alike.every((first) => first === 0);
  if (pruned) expect(wanted).toMatchObject(found);
  else expect(found).toEqual(wanted);
}

export function optimumEqualsBruteForce(sample: Sample): void {
  const { instance, jobClass, rules } = sample;
  const state = sample.boardOf(instance);
  const optimum = rules.optimum(state, 0, -Infinity);
  const { jobs, timetable } = sample.execute(instance, state.keptPlan(), null);
  const ends = new Map(timetable.map(([job, , , end]) => [job, end]));
  const cost = jobs.reduce(
    (sum, { weight }, job) => sum.add(weight.mul(ends.get(job) ?? ZERO)),
    ZERO,
  );
  expect(
    jobs.every(({ left }) => left.n === 0n),
    "its plan must finish every job",
  ).toBe(true);
  expect(approximate(cost), "the cost of its plan").toBeCloseTo(optimum, 8);

  const overOwnMoves = (tick: number): number => {
    if (state.grid[tick] === Infinity) return state.unfinished() === 0 ? 0 : Infinity;
    let best = Infinity;
    rules.moves(
      state,
      tick,
      (more) => ((best = Math.min(best, more + overOwnMoves(tick + 1))), false),
    );
    return best;
  };
  const standard = jobClass.rules === "standard";
  expect(optimum, "the optimum").toBeCloseTo(
    standard ? approximate(bruteForceOptimum(jobClass, instance.jobs)) : overOwnMoves(0),
    8,
  );
}

export function symmetricStatesAreEqual(sample: Sample): void {
  const { rules, tick } = sample;
  const position = sample.allReleased;
  const valueOf = (from: ExactPosition): number =>
    rules.optimum(sample.boardOf(from), tick, -Infinity);
  for (const [machine, first] of rules.alike.entries()) {
    const swap = <T>(row: readonly T[]): T[] =>
      row.with(machine, row[first]).with(first, row[machine]);
    const mirror = {
      jobs: position.jobs.map((job) => ({ ...job, durations: swap(job.durations) })),
      free: swap(position.free),
    };
    expect(valueOf(mirror), `swapping machines ${first} and ${machine}`).toBeCloseTo(
      valueOf(position),
      8,
    );
    expect(cheapestMoves(sample, mirror)).toEqual(cheapestMoves(sample, position));
  }
}

/** If moves dominate, then whatever two half slices achieve, one whole slice matches or beats. */
export function finerGridGainsNothing(coarse: Sample, fine: Sample): void {
  const profile = (move: SampledMove): number[] => {
    const { jobs, free } = at(nextDate(coarse), coarse, move);
    const sorted = (entries: [string, Fraction][]): number[] =>
      entries
        .sort(([a, x], [b, y]) => a.localeCompare(b) || x.compare(y))
        .map(([, value]) => approximate(value));
    return [
      move.reported.cost,
      ...sorted(jobs.map((job) => [jobKey({ ...job, left: ONE }), job.left])),
      ...sorted(free.map((time, machine) => [`${coarse.rules.alike[machine]}`, time])),
    ];
  };
  const own = coarse.moves(coarse.allReleased).map(profile);
  for (const finer of fine.moves(fine.allReleased).map(profile)) {
    const matched = own.some((move) => move.every((value, index) => value <= finer[index] + 1e-9));
    expect(matched, "the moves are said to dominate, but a finer grid beats them").toBe(true);
  }
}
