import { approximate, exact, Fraction } from "@rhostar/core";
import { expect, test } from "vitest";
import { headStartProgram } from "./check.ts";
import { busyPeriods, randomInstance } from "../../start-rules/periods.test-helper.ts";

const sum = (values) => values.reduce((total, value) => total + value, 0);

/**
 * Runs the rule on jobs that are listed most urgent first. Each gets its `start`, from which it runs
 * to its `end`, and the spans in which it ran while `held`, with the job that ran beside it.
 */
function run(jobs, budget) {
  const all = jobs.map((job) => ({ ...job, left: job.size, held: [] }));
  for (let now = 0; all.some(({ end }) => end === undefined);) {
    const running = all.filter(({ end }) => end > now);
    const top = all.find(({ release, end }) => release <= now && end === undefined);
    const events = [...all.map(({ release }) => release), ...running.map(({ end }) => end)];
    let next = Math.min(...events.filter((time) => time > now));
    if (top && running.length < 2) {
      const ends = sum(running.map(({ end }) => end)) + now + top.left;
      const safe = Math.max(now, ends / (budget + running.length + 1));
      const commits = safe < next;
      next = Math.min(next, safe);
      if (next > now) top.held.push({ from: now, to: next, left: top.left, beside: running[0] });
      top.left -= next - now;
      if (commits) Object.assign(top, { start: next, end: next + top.left });
    }
    now = next;
  }
  return all;
}

/** What docs/proofs/head-start.md measures in a period, in the order of the program's blocks, and its excess. */
function measure(jobs, alpha) {
  const origin = jobs[0].release;
  const unit = sum(jobs.map(({ size }) => size)) / 2;
  const spans = jobs.flatMap(({ held }) => held);
  const lengthOf = (some) => sum(some.map(({ from, to }) => to - from));
  const lastHeld = Math.max(origin, ...spans.map(({ to }) => to));
  const lastStart = Math.max(...jobs.map(({ start }) => start));
  const topTwo = (valueOf) => [...jobs.map(valueOf), 0, 0].sort((a, b) => b - a).slice(0, 2);
  const [a, b] = topTwo(({ left, end }) => Math.min(left, end - lastHeld));
  const overhangs = topTwo(({ end }) => end - lastStart);
  const held = lengthOf(spans);
  const lone = lengthOf(spans.filter(({ beside }) => !jobs.includes(beside)));
  const times = [
    ...[lastHeld - origin, held, lone, held - lone, (sum(overhangs) + held) / 2],
    ...[a, b, Math.max(0, a - unit), ...overhangs],
  ];

  const load = Math.max(unit, ...jobs.map(({ size }) => size));
  const squares = sum(jobs.map(({ size }) => size ** 2)) + load ** 2 + (2 * unit - load) ** 2;
  const bound = 2 * unit * origin + squares / 2;
  const cost = sum(jobs.map(({ size, end }) => size * end));

  // The cost alone, as step 2 bounds it, with the integral of r − ℓ as it really was.
  const saved = jobs.flatMap(({ held, end }) =>
    held.map(
      ({ from, to, left }) => (to - from) * (left - (to - from) / 2 - Math.max(0, end - lastStart)),
    ),
  );
  const costBound = sum([
    (1 + alpha) * 2 * unit * origin + unit ** 2 + unit * (lone + held) - sum(saved),
    sum([...jobs.map(({ size }) => size), ...overhangs].map((length) => length ** 2 / 2)),
    -((held - lone) ** 2 + (sum(overhangs) + held) ** 2) / 4,
  ]);
  return {
    values: times.map((time) => time / unit),
    excess: (cost - (1 + alpha) * bound) / unit ** 2,
    costSlack: (costBound - cost) / unit ** 2,
  };
}

/** By how much a period keeps each inequality, and how far the objective is above its excess. */
function slacksOf({ values, excess, costSlack }, alpha) {
  const range = [Math.floor, Math.ceil].map(
    (round) => new Fraction(round(values.at(-2) * 1000), 1000),
  );
  const { constant, blocks, inequalities } = headStartProgram(exact(alpha), range);
  const unknowns = blocks.map(({ unknowns: [unknown] }) => unknown);
  const valueOf = (unknown) => values[unknowns.indexOf(unknown)];
  const objective = unknowns.map(
    (own) => approximate(own.slope) * valueOf(own) + (own.curvature * valueOf(own) ** 2) / 2,
  );
  const inRange = blocks.map(({ segments: [[[from], [to]]] }, at) =>
    Math.min(values[at] - from, to - values[at]),
  );
  return [
    costSlack,
    Math.min(...inRange),
    ...inequalities.map(
      (row) => row.constant + sum(row.terms.map(([factor, own]) => factor * valueOf(own))),
    ),
    constant + sum(objective) - excess,
  ];
}

test.each([0.2, 0.63, 1.5])(
  "with alpha %d, every real period solves its program, at no less than its excess",
  (alpha) => {
    const periods = Array.from({ length: 1000 }, (_, seed) => {
      const { jobs, prefix } = randomInstance(2, `${seed}`);
      return busyPeriods(run(jobs, 2 * alpha).slice(0, prefix));
    }).flat();
    const results = periods.map((jobs) => measure(jobs, alpha));
    const least = (among) =>
      among
        .map((result) => slacksOf(result, alpha))
        .reduce((a, b) => a.map((slack, at) => Math.min(slack, b[at])));
    expect(least(results).filter((slack) => !(slack > -1e-7))).toEqual([]);

    // All but the last are nearly tight in some period with a real head start, so an error in it would show.
    const tightest = least(results.filter(({ values: [lastHeld] }) => lastHeld > 0.3));
    expect(Math.max(...tightest.slice(0, -1))).toBeLessThan(0.05);
    const interrupted = periods.flat().filter(({ held, start }) => held.at(-1)?.to < start);
    expect(interrupted.length).toBeGreaterThan(5);
  },
);
