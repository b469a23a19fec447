import { Effect, Result } from "effect";
import fc from "fast-check";
import { expect, test } from "vitest";
import { costOf } from "../optimum/cost.ts";
import { trackAll } from "../optimum/schedule.ts";
import { RULES } from "../policies/mod.ts";
import { modulePolicy } from "./module-policy.ts";
import { atOnce } from "./play.ts";
import { namedPolicy, rulePolicy } from "./policy.ts";
import { replay, workloadOf } from "./replay.ts";
import { run } from "./run.ts";

const pair = { count: 2, speeds: [1, 1], preemptive: false };
const JOBS = [{ id: "a", release: 1, size: 2 }];
const module = (decide) =>
  Effect.runSync(
    modulePolicy("mine", { createDispatcher: () => ({ submit() {}, decide }) }, atOnce),
  );
const scripted = (...decisions) =>
  module(() => decisions.shift() ?? { running: [null, null], until: Infinity });
const replayed = (policy, machines, jobs, seed = "0") =>
  Effect.runSync(
    Effect.flatMap(workloadOf(jobs, machines, "jobs"), (workload) =>
      replay({ policy, machines, seed }, workload),
    ),
  );

test("a policy is asked again when a job ends, and its cost is compared with the optimum", () => {
  const late = scripted(
    { running: [null, null], until: 2 },
    { running: [null, "a"], until: Infinity },
  );
  expect(replayed(late, pair, JOBS)).toMatchObject({
    cost: 4,
    flowTime: 3,
    optimum: 3,
    ratio: 4 / 3,
    certified: false,
  });
});

test.each([
  ["gives up", scripted(), /idles for ever/],
  ["puts it off", module((now) => ({ running: [null, null], until: now + 1 })), /idles for ever/],
  ["spins", module((now) => ({ running: ["a", null], until: now })), /idles for ever/],
  ["interrupts", scripted({ running: ["a", null], until: 2 }), /at time 2 it interrupts "a"/],
  ["invents a job", scripted({ running: ["b", null], until: 2 }), /"b", which is not released/],
  ["overbooks", scripted({ running: [null, null, "a"], until: 3 }), /overbooks/],
  ["doubles up", scripted({ running: [["a", "a"], null], until: 3 }), /overbooks/],
  ["clones a job", scripted({ running: ["a", "a"], until: 3 }), /two machines at once/],
  [
    "never lets go",
    module(() => ({ running: ["a", null], until: Infinity })),
    /after that has ended/,
  ],
  ["goes back in time", scripted({ running: [null, null], until: 0 }), /asked again at 0/],
  ["answers nonsense", scripted({}), /instead of \{ running, until \}/],
  ["throws", module(() => JSON.parse("")), /it throws/],
])("a policy that %s is reported with the instance", (_, policy, flaw) => {
  const { message } = Effect.runSync(Effect.flip(run({ policy, machines: pair, seed: "" }, JOBS)));
  expect(message).toMatch(flaw);
  expect(message).toContain(JSON.stringify(JOBS));
});

test("a policy cannot change the jobs by which it is judged", () => {
  const cheat = {
    submit: (job) => Object.assign(job, { weight: 0 }),
    decide: (now) => ({ running: [now < 3 ? "a" : null, null], until: Infinity }),
  };
  const policy = Effect.runSync(modulePolicy("cheat", { createDispatcher: () => cheat }, atOnce));
  expect(replayed(policy, pair, JOBS).cost).toBe(3);
});

test("jobs that tie are served in the order of the list, whatever their names", () => {
  const jobs = ["9", "10", "a", "1"].map((id) => ({ id, release: 0, size: 1 }));
  const { segments } = replayed(Effect.runSync(namedPolicy("fifo")), pair, jobs);
  expect(segments.map(({ job }) => job)).toEqual(["9", "10", "a", "1"]);
});

test("one seed gives one schedule, and the mean of α-points on one job is e/(e−1)", () => {
  const single = { count: 1, speeds: [1], preemptive: false };
  const under = (seed) =>
    replayed(
      Effect.runSync(namedPolicy("alpha-points")),
      single,
      [{ id: "a", release: 0, size: 1 }],
      seed,
    );
  expect(under("1")).toEqual(under("1"));
  expect(under("2").segments).not.toEqual(under("1").segments);
  expect(under("1").expected.cost).toBeCloseTo(Math.E / (Math.E - 1), 3);
});

const MACHINES = [[1], [1, 1], [1, 3], null].flatMap((speeds) =>
  [false, true].map((preemptive) => ({ count: speeds?.length ?? 2, speeds, preemptive })),
);

test.each(MACHINES)("every rule that applies to %j schedules any job list", (machines) => {
  const amount = fc.constantFrom(0, 0, 1e-9, 0.1, 0.3, 1, 1, 2, 3, 7.7, 1.7e9);
  const size = machines.speeds ? amount : fc.tuple(amount, fc.option(amount));
  const lists = fc.array(fc.record({ release: amount, size, weight: fc.constantFrom(0, 1, 5) }), {
    maxLength: 8,
  });
  const feasible = fc.property(lists, (list) => {
    const jobs = list.map((job, id) => ({ ...job, id: `${id}` }));
    for (const rule of RULES.filter(({ lacks }) => !lacks?.(machines))) {
      const { cost, segments } = Effect.runSync(
        run({ policy: rulePolicy(rule), machines, seed: "" }, jobs),
      );
      const checked = Result.getOrThrow(
        costOf(segments, Effect.runSync(trackAll(jobs, machines, "jobs")), machines),
      );
      expect(Math.abs(checked - cost)).toBeLessThanOrEqual(1e-12 * cost);
    }
  });
  fc.assert(feasible, { seed: 9, numRuns: 500 });
});
