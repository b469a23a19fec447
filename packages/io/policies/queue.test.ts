import { once } from "node:events";
import { performance as imported } from "node:perf_hooks";
import { setTimeout as importedTimeout } from "node:timers";
import { scheduler, setInterval as every, setTimeout as sleep } from "node:timers/promises";
import { promisify } from "node:util";
import { afterEach, describe, expect, test, vi } from "vitest";
import { identical, JOBS, outcomeOf, startsOf } from "./trial.test-helper.ts";

/** One task at a time, in order of arrival, each after `before` has resolved. */
const serial = (before = () => {}) => ({
  createQueue() {
    let last = Promise.resolve();
    return (task, job) => (last = last.then(() => before(job)).then(task));
  },
});
const adding = (enqueue) => ({ createQueue: () => enqueue });
const realTimeout = setTimeout;

afterEach(() => void vi.useRealTimers());

test("a task takes its size, and the jobs of one moment come in the order of the list", async () => {
  const outcome = await outcomeOf(serial());
  expect([startsOf(outcome), outcome.cost]).toEqual([{ a: 1, b: 5, c: 8 }, 5 + 8 + 45]);
});

test("a job that comes just as a task ends is there before the queue hears of that end", async () => {
  const stack = [];
  let isBusy = false;
  const next = () => (isBusy = stack.length > 0) && stack.pop()().then(next);
  const jobs = [0, 0, 1].map((release, id) => ({ id: `${id}`, release, size: 1 }));
  const newestFirst = adding((task) => (stack.push(task), isBusy || void next()));
  expect(startsOf(await outcomeOf(newestFirst, { jobs }))).toEqual({ 0: 0, 2: 1, 1: 2 });
});

describe("virtual time", () => {
  test.each([
    ["setTimeout", (delay) => new Promise((resolve) => setTimeout(resolve, delay))],
    ["node:timers", (delay) => new Promise((resolve) => importedTimeout(resolve, delay))],
    ["node:timers/promises", (delay) => sleep(delay)],
    ["its scheduler", (delay) => scheduler.wait(delay)],
    ["its setInterval", (delay) => every(delay)[Symbol.asyncIterator]().next()],
    ["AbortSignal.timeout", (delay) => once(AbortSignal.timeout(delay), "abort")],
    ["promisify", (delay) => promisify(setTimeout)(delay)],
    [
      "two timers, with an immediate and a tick between",
      (delay) =>
        new Promise((resolve) => {
          const second = () => process.nextTick(() => setTimeout(resolve, delay / 2));
          setTimeout(() => setImmediate(second), delay / 2);
        }),
    ],
  ])("%s waits exactly its delay", async (_, wait) => {
    const { segments } = await outcomeOf(serial(() => wait(250.5)));
    [1.2505, 5.501, 8.7515].forEach((time, index) =>
      expect(segments[index].start).toBeCloseTo(time, 12),
    );
  });

  test.each([
    [undefined, 1000],
    ["ms", 1],
    ["hours", 3_600_000],
  ])("with the unit %s, every clock shows %d ms for a size of 1", async (unit, length) => {
    const seen = [];
    const look = () =>
      void seen.push([
        Date.now(),
        new Date().getTime(),
        performance.now(),
        imported.now(),
        Number(process.hrtime.bigint() / 1_000_000n),
      ]);
    await outcomeOf({ ...serial(look), unit });
    expect(seen[1].map((time, clock) => time - seen[0][clock])).toEqual(Array(5).fill(4 * length));
  });

  test("Math.random follows the seed", async () => {
    const costUnder = async (seed) =>
      (
        await outcomeOf(
          serial(() => sleep(1000 * Math.random())),
          { seed },
        )
      ).cost;
    expect(await costUnder("1")).toBe(await costUnder("1"));
    expect(await costUnder("1")).not.toBe(await costUnder("2"));
  });

  test("no other code sees it", async () => {
    const own = () => [setTimeout, setImmediate, Date, Date.now, performance.now, Math.random];
    const [before, dates] = [own(), []];
    const interval = setInterval(() => dates.push(Date.now()), 1);
    const first = Date.now();
    while (dates.length < 3) await Promise.all([outcomeOf(serial()), outcomeOf(serial())]);
    clearInterval(interval);
    expect(own()).toEqual(before);
    expect(dates.every((date) => date >= first && date <= Date.now())).toBe(true);
    expect(await sleep(1, "real")).toBe("real");
  });

  test("a test's fake timers are neither run nor replaced", async () => {
    vi.useFakeTimers({ now: 7 });
    const rung = vi.fn();
    setTimeout(rung, 10);
    expect(startsOf(await outcomeOf(serial(() => sleep(1000))))).toEqual({ a: 2, b: 7, c: 11 });
    expect([Date.now(), vi.getTimerCount(), rung.mock.calls.length]).toEqual([7, 1, 0]);
    vi.advanceTimersByTime(10);
    expect(rung).toHaveBeenCalledOnce();
  });
});

test("where machines differ, a task names its machine", async () => {
  const machines = { count: 2, speeds: [1, 4], preemptive: false };
  const jobs = JOBS.slice(0, 1);
  const { segments } = await outcomeOf(
    adding((task) => task({ machine: 1 })),
    { machines, jobs },
  );
  expect(segments).toEqual([{ job: "a", machine: 1, start: 1, end: 2 }]);
  expect((await outcomeOf(serial(), { machines })).flaw).toMatch(/call task\(\{ machine \}\)/);
});

test("createQueue may be async", async () => {
  expect((await outcomeOf({ createQueue: async () => serial().createQueue() })).cost).toBe(58);
});

const spin = (schedule) => schedule(() => spin(schedule));

test.each([
  ["loses a task", adding((task, { id }) => id === "a" && task()), /loses the task of "b"/],
  ["drops a task", adding(() => Promise.reject(new Error("full"))), /loses the task of "a".*full/],
  ["runs one twice", adding((task) => task().then(task)), /runs the task of "c" twice/, 3],
  [
    "runs one again after the last has ended",
    adding((task) => task().then(() => setTimeout(task, 60_000))),
    /runs the task of "c" twice/,
    3,
  ],
  [
    "exceeds its concurrency",
    adding((task) => task()),
    /concurrency of 2: it starts "c" beside "a", "b"/,
    2,
  ],
  ["polls and starts nothing", adding(() => setInterval(() => {}, 5)), /spins on timers/],
  ["spins on timeouts", adding((task) => (spin(setTimeout), task())), /spins on timers/],
  ["spins on immediates", adding((task) => (spin(setImmediate), task())), /spins on timers/],
  ["waits for a real timer", adding((task) => realTimeout(task, 1)), /cannot see input and output/],
  ["throws", adding(() => JSON.parse("")), /it throws: .*JSON/],
  ["throws in a timer", adding(() => setTimeout(() => JSON.parse(""), 5)), /it throws: .*JSON/],
  [
    "leaves a rejection unhandled",
    serial(() => void Promise.reject(new Error("oh"))),
    /it throws: oh/,
  ],
  [
    "is no function",
    { createQueue: () => ({ add() {} }) },
    /returns an object, and must return a function/,
  ],
  ["is never made", { createQueue: () => new Promise(() => {}) }, /does not resolve/],
])("a queue that %s is reported with the instance", async (_, module, flaw, count = 1) => {
  const failure = await outcomeOf(module, { machines: identical(count) });
  expect([failure.flaw, failure.jobs]).toEqual([expect.stringMatching(flaw), JOBS]);
  expect((await outcomeOf(serial())).cost).toBe(58);
});

test.each([
  [
    "in a loop",
    () => {
      for (;;);
    },
  ],
  [
    "in a chain of promises",
    async () => {
      for (;;) await null;
    },
  ],
])("a queue that hangs %s is stopped", async (_, hang) => {
  expect((await outcomeOf(serial(hang), { timeout: 0.2 })).flaw).toMatch(/never returns/);
  expect((await outcomeOf(serial())).cost).toBe(58);
});

test("a queue that polls is given up only if the trial says so", async () => {
  const polling = { createQueue: () => (setInterval(() => {}, 10), serial().createQueue()) };
  expect((await outcomeOf(polling)).cost).toBe(58);
  expect((await outcomeOf(polling, { mostTimers: 100 })).isTooLong).toBe(true);
});

test("an unknown unit is refused", async () => {
  expect((await outcomeOf({ ...serial(), unit: "weeks" })).message).toMatch(
    /"weeks". Use one of ms,/,
  );
});
