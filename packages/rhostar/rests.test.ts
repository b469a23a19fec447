// Models whose machines are free later than their jobs end.
import { describe, expect, test } from "vitest";
import { audit, search, simulate } from "../../dist/index.js";
import { amountField, countField, defineModel, exact } from "../../dist/plugin.js";

const kiln = defineModel({
  name: "kiln",
  summary: "After a job, its machines cool for some multiple of its size",
  parameters: { cooling: amountField("That multiple") },
  defaults: { cooling: exact(1) },
  jobFields: { width: countField("How many machines it holds", 1, 9) },
  jobDefaults: { width: 1 },
  model: ({ cooling }, math) => ({
    width: ([{ width }]) => width,
    shortest: ({ size }) => size,
    run([{ size }], _, start) {
      const end = math.add(start, size);
      return { start, end, free: math.add(end, math.mul(cooling, size)) };
    },
  }),
});
const plugins = [kiln];

/** The value of a kiln's game on whole numbers, by trying everything at every moment. */
function bruteForce({ machines, cooling, types, maxJobs, horizon, objective }) {
  const pay = objective ? (paid, _, end) => Math.max(paid, end) : (paid, w, end) => paid + w * end;
  const starts = ({ waiting, free, paid }, now) =>
    waiting.flatMap((job, index) =>
      free.map((time, machine) => {
        const start = Math.max(now, time, job.release);
        const end = start + job.size;
        return {
          start,
          waiting: waiting.toSpliced(index, 1),
          free: free.with(machine, end + cooling * job.size),
          paid: pay(paid, job.weight, end),
        };
      }),
    );
  const finish = (state, now) =>
    state.waiting.length === 0
      ? state.paid
      : Math.min(...starts(state, now).map((next) => finish(next, now)));
  const fresh = { waiting: [], free: Array(machines).fill(0), paid: 0 };

  function adversary(state, jobs, now) {
    if (now > horizon) {
      return jobs.length === 0 ? 1 : finish(state, now) / finish({ ...fresh, waiting: jobs }, 0);
    }
    const more = (jobs.length < maxJobs ? types : []).map((type) => {
      const job = { ...type, release: now };
      return adversary({ ...state, waiting: [...state.waiting, job] }, [...jobs, job], now);
    });
    return Math.max(algorithm(state, jobs, now), ...more);
  }
  function algorithm(state, jobs, now) {
    const possible = starts(state, now).filter(({ start }) => start === now);
    const values = possible.map((next) => algorithm(next, jobs, now));
    return Math.min(adversary(state, jobs, now + 1), ...values);
  }
  return adversary(fresh, [], 0);
}

const asNumber = (ratio) => ratio.split("/").reduce((a, b) => a / b) * 1;
const type = (size, weight) => ({ size, weight });

describe.each([
  { machines: 1, cooling: 1, types: [type(1, 1), type(3, 1)] },
  { machines: 1, cooling: 3, types: [type(1, 1), type(1, 6)] },
  { machines: 2, cooling: 2, types: [type(1, 5), type(2, 1)] },
  { machines: 1, cooling: 2, types: [type(1, 1), type(2, 1)], objective: "makespan" },
])("on kilns with %j", async (fields) => {
  const problem = { environment: "kiln", maxJobs: 3, horizon: 3, ...fields };
  const { lower, upper, checked, map, adversary } = await search(problem, { plugins });

  test("the checked bounds meet at the value of the game, which the rests change", () => {
    expect([lower, checked]).toEqual([upper, true]);
    expect(asNumber(upper)).toBeCloseTo(bruteForce(problem), 12);
    expect(asNumber(upper)).not.toBeCloseTo(bruteForce({ ...problem, cooling: 0 }), 3);
  });

  test("an audit of the map finds that value", async () =>
    expect(await audit(problem, { map }, { plugins })).toMatchObject({
      ratio: upper,
      exhaustive: true,
    }));

  test("the adversary forces it on the classic rules", async () => {
    for (const rule of ["fifo", "wspt", "delayed-swpt"]) {
      const { ratio } = await simulate(adversary, rule, { plugins });
      expect(ratio).toBeGreaterThan(asNumber(upper) - 1e-9);
    }
  });
});

const job = (id, release, size, width = 1) => ({ id, release, size, width });
async function startsUnder(policy, jobs, machines) {
  const { segments } = await simulate(jobs, policy, { environment: "kiln", plugins, machines });
  return Object.fromEntries(segments.map(({ job, start }) => [job, start]));
}

test("a job is charged until its end, and the next waits out the rest", async () => {
  const jobs = [job("a", 0, 3), job("b", 0, 1)];
  const result = await simulate(jobs, "fifo", { environment: "kiln", plugins });
  expect(result).toMatchObject({ cost: 3 + 7, optimum: 1 + 5 });
});

test("a rule takes the machine whose rest ends first", async () =>
  expect(await startsUnder("fifo", [job("a", 0, 3), job("b", 0, 2), job("c", 3, 1)], 2)).toEqual({
    a: 0,
    b: 0,
    c: 4,
  }));

test("the referee holds a job back that is put on a resting machine", async () => {
  const queue = [];
  const eager = {
    submit: ({ id }) => queue.push(id),
    finish: () => queue.shift(),
    decide: () => ({ running: [queue[0] ?? null], until: Infinity }),
  };
  const jobs = [job("a", 0, 2), job("b", 0, 2)];
  expect(await startsUnder({ createDispatcher: () => eager }, jobs, 1)).toEqual({ a: 0, b: 4 });
});

test.each([
  ["runs", 1, { long: 14, short: 1 }],
  ["rests", 7, { long: 14, short: 7 }],
])("while a machine %s, easy lets pass only what has rested in time", async (_, at, starts) => {
  const late = [job("head", at, 1, 2), job("long", at, 6), job("short", at, 2)];
  expect(await startsUnder("easy", [job("a", 0, 6), ...late], 2)).toEqual({
    a: 0,
    head: 12,
    ...starts,
  });
});

test.each([
  [
    /Memory cannot hold a time.* \{ start, end, free \}/,
    () => ({ run: (_, __, start) => ({ start, end: start, memory: Number(start) }) }),
  ],
  [
    /never free the machines earlier, but .* free at 9/,
    (_, math) => ({
      run: (_, __, start) => ({
        start,
        end: start,
        free: math.less(start, math.of(1)) ? math.of(9) : start,
      }),
    }),
  ],
  [
    /waiting until an operation's start must change nothing/,
    (_, math) => ({
      run(_, __, earliest) {
        const start = math.max(earliest, math.of(1));
        return { start, end: start, free: math.add(start, earliest) };
      },
    }),
  ],
  [
    /frees its machines before it ends/,
    (_, math) => ({
      run: ([{ size }], _, start) => ({ start, end: math.add(start, size), free: start }),
    }),
  ],
  [
    /a free that is not an amount/,
    () => ({ run: (_, __, start) => ({ start, end: start, free: 5 }) }),
  ],
])("a search refuses a model with %s", async (flaw, model) => {
  const plugins = [defineModel({ name: "flawed", summary: "", model })];
  const problem = { environment: "flawed", sizes: [1], maxJobs: 2, horizon: 1 };
  await expect(search(problem, { plugins })).rejects.toThrow(flaw);
});
