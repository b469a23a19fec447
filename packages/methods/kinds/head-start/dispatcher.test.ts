import { drive, withinBudget } from "@rhostar/runtime";
import seedrandom from "seedrandom";
import { expect, test } from "vitest";
import { HeadStartDispatcher } from "./dispatcher.ts";

const BUDGET = 1.25;
const RULE = { fingerprint: "head start", machines: 2, earliestStart: withinBudget(BUDGET) };
const job = (id, release, size, weight) => ({ id, release, size, weight });

function stream(seed) {
  const random = seedrandom(`${seed}`);
  return Array.from({ length: 8 }, (_, id) =>
    job(`${id}`, 3 * random() ** 2, id === 7 ? 0 : 5 * random() ** 2, random()),
  );
}

/** When each job ends, by the rule as the manual states it, in small steps of time. */
function endsInSteps(jobs, step) {
  const urgency = ({ size, weight }) => (size === 0 ? Infinity : weight / size);
  const all = jobs
    .map((own) => ({ ...own, left: own.size }))
    .sort((a, b) => urgency(b) - urgency(a));
  let [waiting, running] = [all, []];
  for (let now = 0; waiting.length + running.length > 0; now += step) {
    let top;
    while (running.length < 2 && (top = waiting.find(({ release }) => release <= now))) {
      if (top.left + (running[0]?.left ?? 0) > BUDGET * now && top.size > 0) break;
      [waiting, running, top] = [
        waiting.filter((own) => own !== top),
        [...running, top],
        undefined,
      ];
    }
    for (const own of top ? [...running, top] : running) {
      Object.assign(own, { left: own.left - step, end: now + step });
    }
    running = running.filter(({ left }) => left > 0);
  }
  return jobs.map(({ id }) => all.find((own) => own.id === id).end);
}

test("it schedules as the rule does in small steps", () => {
  const agreeing = Array.from({ length: 40 }, (_, seed) => {
    const jobs = stream(seed);
    const dispatcher = new HeadStartDispatcher(RULE);
    const segments = drive(dispatcher, jobs);
    expect(dispatcher.certified).toBe(true);
    const ends = endsInSteps(jobs, 2e-4);
    return jobs.every(({ id, size }, index) => {
      const own = segments.filter((segment) => segment.job === id);
      expect(own.reduce((work, { start, end }) => work + end - start, 0)).toBeCloseTo(size, 9);
      return Math.abs(own.at(-1).end - ends[index]) < 0.005;
    });
  });
  expect(agreeing).not.toContain(false);
});

test("the origin shifts a schedule, and saving changes none", () => {
  for (let seed = 0; seed < 50; seed++) {
    const jobs = stream(seed);
    let dispatcher = new HeadStartDispatcher(RULE, { origin: -7 });
    const restored = () =>
      (dispatcher = new HeadStartDispatcher(RULE, { restore: dispatcher.save() }));
    const shifted = drive(
      { submit: (own) => restored().submit(own), decide: (now) => restored().decide(now) },
      jobs.map((own) => ({ ...own, release: own.release - 7 })),
    );
    expect(shifted.map(({ job, start }) => [job, start + 7])).toEqual(
      drive(new HeadStartDispatcher(RULE), jobs).map(({ job, start }) => [
        job,
        expect.closeTo(start, 6),
      ]),
    );
  }
});

test("a job is interrupted only if its machine is needed, and never once it is allowed", () => {
  const spansOf = (...urgent) =>
    drive(new HeadStartDispatcher(RULE), [job("long", 0, 9, 1), ...urgent])
      .filter((segment) => segment.job === "long")
      .map(({ start, end }) => [start, end]);
  const pairAt = (time) => [job("a", time, 1, 9), job("b", time, 1, 9)];
  expect(spansOf(job("a", 2, 1, 9))).toEqual([[0, 9]]);
  expect(spansOf(...pairAt(2))).toEqual([
    [0, 2],
    [3, 10],
  ]);
  expect(spansOf(...pairAt(4.5))).toEqual([[0, 9]]);
});
