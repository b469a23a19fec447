import * as core from "@rhostar/core";
import { transformSync } from "esbuild";
import seedrandom from "seedrandom";
import { expect, test } from "vitest";
import { PeriodGame } from "./period-game.ts";
import source from "./period-game.ts?raw";
import { randomTable, slowerRuns } from "../../start-rules/periods.test-helper.ts";

const { exact } = core;
const RATIO = 1.9;
const COMPUTED = [
  ...Array(12).fill(31),
  ...[30, 24, 20, 16, 15, 14, 14, 14, 14, 13, 13, 13, 13, 12, 12, 12, 12, 12, 12, 11],
];

const sum = (values) => values.reduce((total, value) => total + value, 0);

/**
 * Plays a slower run as a mixture of the game's moves, and returns what is wrong, if anything.
 * Payoffs are affine in the loads, so their means are enough. Promises are followed in every branch.
 */
function flawOfPlay(game, growth, { corner, runs, free }) {
  const cellOf = (time) => Math.floor(Math.log(time) / Math.log(growth) + 1e-9);
  const cells = [...corner];
  const start = game.start(...corner);
  let { state } = start;
  let loads = [start.load, start.load];
  let promises = [0];
  let payoff = 0;
  const lastCell = cellOf(Math.max(runs.at(-1).start, Math.min(...free)));
  const toCome = new Set(runs);
  const isRecord = (job) => runs.slice(runs.indexOf(job)).every(({ size }) => size <= job.size);
  const crossing = (machine) =>
    runs.find(
      (job) =>
        job.machine === machine &&
        cellOf(job.start) === cells[machine] &&
        cellOf(job.end) > cells[machine] &&
        (isRecord(job) || !game.isShort(cellOf(job.end) - cells[machine])),
    );

  for (let cell = Math.min(...cells); cell <= lastCell; cell = Math.min(...cells)) {
    // In one cell, jobs that leave it move first, in order of start. The last cell's rest is left to Stop.
    const rank = (machine) => (crossing(machine) ? runs.indexOf(crossing(machine)) : runs.length);
    const [machine] = [0, 1].filter((m) => cells[m] === cell).sort((a, b) => rank(a) - rank(b));
    const job = crossing(machine);
    if (!job && cell === lastCell) break;

    const [from, to] = [growth ** cell, growth ** (cell + 1)];
    const own = runs.filter((run) => run.machine === machine);
    const shares = [0, 1].map(
      (offline) =>
        sum(
          own
            .filter((run) => run.offline === offline)
            .map(({ start, end }) => Math.max(0, Math.min(end, to) - Math.max(start, from))),
        ) /
        (to - from),
    );
    const end = job ? cellOf(job.end) - cell : 1;
    const { shift, ...next } = game.after(state, { end });
    const kept = (move, promise) => Math.max(0, Math.max(promise, move.promise) - shift);
    let mixture;
    if (job) {
      const legal = game.moves(state).filter((move) => move.end === end && move.rebates.length);
      if (legal.length !== 4) return "a job has no move";
      mixture = shares.map((share, first) => [share, legal[2 * first + job.offline]]);
      const [{ promise: met, rebates }] = legal;
      if (isRecord(job)) {
        payoff -= from * from * rebates[Math.max(met, ...promises) - met];
        if (Number.isNaN(payoff)) return "a record cannot meet its promise";
        promises = [0];
      } else {
        const keeping = game.jobMoves(end).find(({ rebates }) => rebates.length === 0);
        if (!keeping && promises.some((open) => open > met)) return "a job has no move";
        promises = promises.map((open) => (open <= met ? 0 : kept(keeping, open)));
      }
    } else {
      const weights = [...shares, 1 - sum(shares)];
      mixture = game.cellMoves(state).map((move, index) => [weights[index], move]);
      mixture = mixture.filter(([weight]) => weight > 1e-9);
      promises = [
        ...new Set(mixture.flatMap(([, move]) => promises.map((open) => kept(move, open)))),
      ];
    }
    if (Math.abs(sum(mixture.map(([weight]) => weight)) - 1) > 1e-8) return "a cell is not full";

    const mean = (valueOf) => sum(mixture.map(([weight, move]) => weight * valueOf(move)));
    const before = loads;
    payoff += from * from * mean((move) => game.payoff(move, ...before));
    loads = before.map((load, at) => (load + mean(({ work }) => work[at])) / growth ** shift);
    state = next;

    for (const run of own) if (cellOf(run.start) <= cell) toCome.delete(run);
    cells[machine] = cell + end;
    if (state.lead !== Math.abs(cells[0] - cells[1])) return "the lead is wrong";
    const largest = Math.max(0, ...[...toCome].map(({ size }) => size));
    const promised = game.sizes[Math.max(...promises)] * growth ** Math.min(...cells);
    if (promised > largest) return "a promise is false";
  }

  if (promises.some((promise) => promise > 0)) return "it stops with a promise open";
  payoff += growth ** (2 * Math.min(...cells)) * game.stop(state, ...loads);
  const work = [0, 1].map((offline) =>
    sum(runs.map((job) => (job.offline === offline ? job.size : 0))),
  );
  const bound = sum([
    ...work.map((load) => load + load ** 2 / 2),
    ...runs.map(({ size }) => size ** 2 / 2),
  ]);
  const cost = sum(runs.map(({ size, end }) => size * end));
  return payoff < cost - RATIO * bound - 1e-7 ? "the payoff is too low" : undefined;
}

/** Slower runs of seeded real periods, under the computed table and under arbitrary ones. */
const CASES = Array.from({ length: 3000 }, (_, seed) => {
  const random = seedrandom(`rule ${seed}`);
  const growth = seed % 3 === 0 ? 1.04 : seed % 3 === 1 ? 1.1 : 1.25;
  const widest = Math.floor(Math.log(3.5) / Math.log(growth));
  const rule = { growth, table: seed % 6 === 0 ? COMPUTED : randomTable(random, widest) };
  return slowerRuns(rule, `${seed}`).map((run) => ({ rule, run }));
}).flat();

function flawOf(Game, { rule: { growth, table }, run }) {
  const rule = { growth: exact(growth), table, leastPromise: exact("1/4") };
  return flawOfPlay(new Game(rule, exact(RATIO)), growth, run);
}

test("no job of a period ends earlier in the slower run", () => {
  const jobs = CASES.flatMap(({ run }) => run.runs);
  expect(jobs.length).toBeGreaterThan(10_000);
  expect(jobs.filter(({ end, realEnd }) => end < realEnd * (1 - 1e-9))).toEqual([]);
});

test("every real period is a legal play, whose payoff covers its cost", () => {
  expect(new Set(CASES.map((played) => flawOf(PeriodGame, played)))).toEqual(new Set([undefined]));
});

test.each([
  ["a job has no move", "this.reach(state.lead)", "this.reach(state.lead) - 1"],
  ["a job has no move", "this.reach(state.lead)", "this.reach(state.lead + 1)"],
  ["a job has no move", "!this.isShort(end)", "!this.isShort(end - 1)"],
  ["a promise is false", "blocked ? lead : lead + 1", "lead"],
  ["a promise is false", "blocked ? lead : lead + 1", "blocked ? lead - 1 : lead + 1"],
  ["a promise is false", "heldBack - SLACK", "heldBack * this.times[1]"],
  ["a promise is false", "this.reach(end + 1) ===", "this.reach(end) ==="],
  ["a record cannot meet its promise", "times[end + 1] - 1", "times[end] - 1"],
  ["the payoff is too low", "times[end] - times[1]", "times[end] - times[0]"],
  ["the payoff is too low", "size * (times[end] -", "size * (times[end - 1] -"],
  ["the payoff is too low", "apart - ratio * size * width", "apart - 2 * ratio * size * width"],
  ["the payoff is too low", "promised * promised - size * size", "promised * promised"],
  [
    "the payoff is too low",
    "this.times[Math.min(cell, other)]",
    "this.times[Math.max(0, Math.min(cell, other) - 1)]",
  ],
  ["the payoff is too low", "blocked ? 0 :", "true ? 0 :"],
  ["a promise is false", "blocked && end < lead", "blocked"],
  ["the payoff is too low", "Math.max(0, 1 / 2 - this.ratio / 4)", "1 / 2 - this.ratio / 2"],
])("%s if `%s` becomes `%s`", (flaw, right, wrong) => {
  expect(source.split(right)).toHaveLength(2);
  const { code } = transformSync(source.replace(right, wrong), { loader: "ts", format: "cjs" });
  const module = {};
  new Function("module", "require", code)(module, () => core);
  const Game = module.exports.PeriodGame;
  expect(CASES.some((played) => flawOf(Game, played) === flaw)).toBe(true);
});
