import assert from "node:assert/strict";
import { approximate, exact, Fraction } from "@rhostar/core";
import { expect, test } from "vitest";
import { budgetProgram } from "./program.ts";
import { randomPeriods } from "../../start-rules/periods.test-helper.ts";

const sum = (values) => values.reduce((total, value) => total + value, 0);
const positive = (value) => Math.max(0, value);
const TOLERANCE = 1e-7;

/** Real periods of a budget rule, with time counted from their start, and with m units of work. */
function periodsOf(machines, alpha, seed) {
  const allowed = (free, size) =>
    Math.max(
      ...free.map((_, k) => (sum(free.slice(machines - k)) + size) / (alpha * machines + k)),
    );
  return randomPeriods(allowed, machines, seed).map(({ blockers, jobs }) => {
    const unit = sum(jobs.map(({ size }) => size)) / machines;
    return {
      origin: 1 / unit,
      blockers: blockers.map((end) => (end - 1) / unit),
      jobs: jobs.map(({ size, realStart, offline }) => ({
        size: size / unit,
        start: (realStart - 1) / unit,
        offline,
      })),
    };
  });
}

/** The cost less the ratio times the period's bound, if jobs larger than `level` get a machine each. */
function excessOf({ origin, jobs }, machines, alpha) {
  const sizes = jobs.map(({ size }) => size).sort((a, b) => b - a);
  const large = sizes.findIndex((size, k) => size * (machines - k) <= sum(sizes.slice(k)));
  const alone = large < 0 ? sizes : sizes.slice(0, large);
  const level = (machines - sum(alone)) / Math.max(1, machines - alone.length);
  const loads = sum(alone.map((size) => size ** 2)) + (machines - alone.length) * level ** 2;
  const bound = origin * machines + (sum(sizes.map((size) => size ** 2)) + loads) / 2;
  return sum(jobs.map(({ size, start }) => size * (origin + start + size))) - (1 + alpha) * bound;
}

/** What docs/proofs/budget-rule.md measures in a period, in the order of the program's blocks. */
function measure({ blockers, jobs }, machines, alpha, ends) {
  const lastStart = jobs.at(-1).start;
  const times = [0, ...blockers, ...jobs.flatMap(({ start, size }) => [start, start + size])]
    .filter((time) => time <= lastStart)
    .sort((a, b) => a - b);
  const idle = times.slice(1).flatMap((to, index) => {
    const [from, middle] = [times[index], (times[index] + to) / 2];
    const busy = jobs.filter(({ start, size }) => start < middle && middle < start + size);
    const taken = busy.length + blockers.filter((end) => end > middle).length;
    return to - from > 1e-11 && taken < machines ? { from, to, busy } : [];
  });
  const lengthOf = (spans) => sum(spans.map(({ from, to }) => to - from));
  const lastIdle = idle.at(-1)?.to ?? 0;
  const stretch = lastStart - lastIdle;
  const waits = blockers.map((_, k) => lengthOf(idle.filter(({ busy }) => busy.length <= k)));
  const meanWait = sum(waits) / machines;

  // Exchange sizes until the largest job is one that starts at the last idle moment or later.
  const slots = jobs.map((job) => ({
    ...job,
    overhang: positive(job.start + job.size - lastStart),
    isEarly: job.start < lastIdle - 1e-11,
  }));
  const held = slots.filter(({ isEarly }) => !isEarly).reduce((a, b) => (b.size > a.size ? b : a));
  for (const slot of slots.filter(({ isEarly }) => isEarly).reverse()) {
    if (slot.size <= held.size) continue;
    [slot.size, held.size] = [held.size, slot.size];
    const both = slot.overhang + held.overhang;
    slot.overhang = Math.min(held.overhang, positive(slot.start + slot.size - lastStart));
    held.overhang = both - slot.overhang;
  }
  const running = slots
    .filter(({ isEarly }) => isEarly)
    .map(({ start, size, overhang }) => ({ size: positive(start + size - lastIdle), overhang }))
    .sort((a, b) => b.size - a.size);
  const fresh = slots.filter((slot) => !slot.isEarly && slot !== held && slot.overhang > 1e-11);

  const covered = held.size / (alpha * machines);
  const lone = idle.filter(({ to, busy }) => busy.length <= 1 && to > covered + 1e-11);
  const alone = lone
    .filter(({ busy }) => busy[0] === lone.at(-1).busy[0])
    .map(({ from, to }) => ({ from: Math.max(from, covered), to }));
  const lanes = ends.map((end, lane) => waits.slice(ends[lane - 1] ?? 0, end));
  const numbers = [
    lastIdle,
    lengthOf(idle),
    meanWait,
    lengthOf(alone),
    positive(alpha * machines * lengthOf(idle) - held.size),
    sum(slots.map(({ overhang }) => overhang)) / machines,
    ...lanes.map((lane) => sum(lane) / lane.length - meanWait),
  ];
  const groups = ends.slice(1).map((end, lane) => running.slice(ends[lane] - 1, end - 1));
  return { largest: held.size, stretch, numbers, jobs: [[held], ...groups, fresh] };
}

/** The unknowns of a job, with its overhang held against the highest that its block allows. */
function pointOf(segments, { size, overhang }) {
  const [, excess, limit] = segments
    .map((ends) => ends.map((point) => point.map(approximate)))
    .filter(([from, to]) => from[0] - TOLERANCE <= size && size <= to[0] + TOLERANCE)
    .map(([from, to]) => {
      const share = to[0] > from[0] ? (size - from[0]) / (to[0] - from[0]) : 0;
      return from.map((value, at) => value + share * (to[at] - value));
    })
    .at(-1);
  assert(overhang <= limit + TOLERANCE, "an overhang is above its limit");
  return [size, excess, overhang];
}

/** By how much a period keeps each inequality of its program, and how far the objective is above its excess. */
function slacksOf(period, machines, alpha, ends) {
  const { largest, stretch, numbers, jobs } = measure(period, machines, alpha, ends);
  const around = (value, most) =>
    [Math.floor(value * 1000), Math.ceil(value * 1000)].map((end) =>
      new Fraction(Math.min(positive(end), 1000 * most)).div(1000),
    );
  const { constant, blocks, inequalities } = budgetProgram(exact(alpha), machines, {
    largest: around(largest, machines),
    stretch: around(stretch, 1),
  });

  const totals = new Map();
  let objective = approximate(constant);
  // These checks run too often for `expect`.
  assert.equal(blocks.length, numbers.length + jobs.length);
  for (const [index, { copies, unknowns, segments }] of blocks.entries()) {
    const points =
      index < numbers.length
        ? [[numbers[index]]]
        : jobs[index - numbers.length].map((job) => pointOf(segments, job));
    assert(points.length <= copies, "a block has too many jobs");
    if (index < numbers.length) {
      const [from, to] = segments[0].map(([end]) => approximate(end));
      const room = Math.min(numbers[index] - from, to - numbers[index]);
      assert(room > -TOLERANCE, "a number is outside its block");
    }
    for (const [at, unknown] of unknowns.entries()) {
      const [slope, curvature] = [unknown.slope, unknown.curvature].map(approximate);
      const values = points.map((point) => point[at]);
      totals.set(unknown, sum(values));
      objective += sum(values.map((value) => slope * value + (curvature * value ** 2) / 2));
    }
  }
  const slacks = inequalities.map(({ constant, terms }) =>
    sum([constant, ...terms.map(([factor, unknown]) => factor * totals.get(unknown))].map(Number)),
  );
  return {
    lastIdle: numbers[0],
    slacks: [...slacks, objective - excessOf(period, machines, alpha)],
  };
}

const upTo = (count) => Array.from({ length: count }, (_, index) => index + 1);

test.each([
  [2, 0.95, 1500, upTo(2)],
  [3, 0.89, 1500, upTo(3)],
  [3, 0.3, 500, upTo(3)],
  [5, 1.5, 500, upTo(5)],
  [30, 0.75, 100, [1, ...upTo(15).map((lane) => 2 * lane)]],
])(
  "on %i machines with alpha %d, every real period solves its program, at no less than its excess",
  (machines, alpha, instances, ends) => {
    const results = upTo(instances)
      .flatMap((seed) => periodsOf(machines, alpha, `${seed}`))
      .map((period) => slacksOf(period, machines, alpha, ends));
    const least = (among) =>
      results[0].slacks.map((_, at) => Math.min(...among.map(({ slacks }) => slacks[at])));
    expect(least(results).filter((slack) => !(slack > -TOLERANCE))).toEqual([]);

    // Each inequality is all but tight in some period with real waiting, so an error in it would show.
    if (instances < 1000) return;
    const tightest = least(results.filter(({ lastIdle }) => lastIdle > 0.4));
    expect(Math.max(...tightest)).toBeLessThan(0.05);
  },
);
