import { approximate, statementFrom } from "@rhostar/core";
import { Effect } from "effect";
import { defineModel } from "rhostar/plugin";
import { expect, test } from "vitest";
import { solve } from "./solve.ts";

// A machine rests for 3 after every second job.
const resting = defineModel({
  name: "resting",
  summary: "resting",
  model: (_, math) => ({
    run([{ size }], [isHot], start) {
      const end = math.add(start, size);
      return { start, end, free: math.add(end, math.of(isHot ? 3 : 0)), memory: !isHot };
    },
  }),
});

const TYPES = [
  { size: 1, weight: 3 },
  { size: 3, weight: 1 },
];
const [LAST_DATE, MOST_JOBS, LAST_START] = [2, 3, 14];

/** The game on one such machine, if a job may start at any whole time. It shares no code with the search. */
function valueOf(pay) {
  const starts = (now, { waiting, free, isHot, paid }) =>
    waiting
      .filter(({ release }) => Math.max(release, free) <= now)
      .map((job) => ({
        waiting: waiting.filter((other) => other !== job),
        free: now + job.size + (isHot ? 3 : 0),
        isHot: !isHot,
        paid: pay(paid, job, now + job.size),
      }));
  const choices = (now, state) => [state, ...starts(now, state)];
  const idle = (waiting) => ({ waiting, free: 0, isHot: false, paid: 0 });

  function least(now, state) {
    if (state.waiting.length === 0) return state.paid;
    if (now > LAST_START) return Infinity;
    return Math.min(...choices(now, state).map((next) => least(now + 1, next)));
  }
  function play(now, state, jobs) {
    if (now > LAST_DATE) return jobs.length > 0 ? least(now, state) / least(0, idle(jobs)) : 1;
    const more = (jobs.length < MOST_JOBS ? TYPES : []).map((type) => {
      const job = { ...type, release: now };
      return play(now, { ...state, waiting: [...state.waiting, job] }, [...jobs, job]);
    });
    const replies = choices(now, state).map((next) => play(now + 1, next, jobs));
    return Math.max(Math.min(...replies), ...more);
  }
  return play(0, idle([]), []);
}

test.each([
  ["completion", (paid, { weight }, end) => paid + weight * end],
  ["max-flow", (paid, { weight, release }, end) => Math.max(paid, weight * (end - release))],
])("with rests, no algorithm beats the moves under %s", async (objective, pay) => {
  const fields = { environment: "resting", types: TYPES, horizon: LAST_DATE, maxJobs: MOST_JOBS };
  const { lower, upper, checked } = await Effect.runPromise(
    solve(statementFrom({ ...fields, objective }), undefined, { plugins: [resting] }),
  );
  const value = valueOf(pay);
  expect(value).toBeGreaterThan(1);
  expect([approximate(lower), approximate(upper), checked]).toEqual([value, value, true]);
});
