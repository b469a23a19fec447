import { FLOW, statementFrom } from "@rhostar/core";
import { BUILT_IN } from "@rhostar/env-built-in";
import { admit } from "@rhostar/runtime";
import { Effect } from "effect";
import seedrandom from "seedrandom";
import { describe, expect, test } from "vitest";
import { bestAllocations } from "../optimum/cluster.ts";
import { bestOperations } from "../optimum/operations.ts";
import { RULES } from "../policies/mod.ts";
import { readMachines } from "../replay/machines.ts";
import { rulePolicy } from "../replay/policy.ts";
import { replay, workloadOf } from "../replay/replay.ts";
import { run } from "../replay/run.ts";
import { segmentsOn } from "./allocations.ts";
import { isCluster } from "./machines.ts";

const machinesOf = (machines, environment = "rigid", rest = {}) =>
  Effect.runSync(readMachines(statementFrom({ environment, machines, ...rest }), BUILT_IN));
const trialOf = (name, machines) => ({
  policy: rulePolicy(RULES.find((rule) => rule.name === name)),
  machines,
  seed: "",
});
const job = (id, release, size, width) => ({ id, release, size, width });

/** Whole times make ties, tenths make times that differ only by rounding, and some sizes are 0. */
function randomTrace(seed, length) {
  const random = seedrandom(`${seed}`);
  const below = (limit) => Math.floor(limit * random());
  const count = [1, 3, 16, 17, 40, 300][seed % 6];
  const [unit, gap, widest] = [[1, 0.1][below(2)], 2 + below(8), 1 + below(count)];
  let time = 0;
  const jobs = Array.from({ length }, (_, id) => ({
    ...job(`${id}`, unit * (time += below(gap) * below(2)), unit * below(2 + below(30))),
    width: random() < 0.1 ? count - below(count / 2) : Math.ceil(widest ** random()),
    weight: below(4),
  }));
  return { jobs, machines: machinesOf(count) };
}

test("only rigid machines are a cluster", () => {
  expect(isCluster(machinesOf(2))).toBe(true);
  expect(["identical", "batch"].some((name) => isCluster(machinesOf(2, name)))).toBe(false);
});

test.each(RULES.filter((rule) => rule.createForCluster).map(({ name }) => name))(
  "%s gives the same schedule whether it counts machines or lists them",
  (name) => {
    for (let seed = 0; seed < (name === "easy" ? 240 : 30); seed++) {
      const { jobs, machines } = randomTrace(seed, 100);
      const trial = { ...trialOf(name, machines), objective: seed % 5 ? undefined : FLOW };
      const plain = Effect.runSync(run(trial, jobs));
      const fast = Effect.runSync(run({ ...trial, takesAllocations: true }, jobs));
      expect([fast.cost, fast.flowTime], `seed ${seed}`).toEqual([plain.cost, plain.flowTime]);
      for (const shown of [machines.count, Math.min(2, machines.count)]) {
        expect(JSON.stringify([...segmentsOn(fast.allocations, machines.count, shown)])).toBe(
          JSON.stringify(plain.segments.filter(({ machine }) => machine < shown)),
        );
      }
    }
  },
);

test("the optimum is the same whether machines are counted or listed", () => {
  for (let seed = 0; seed < 60; seed++) {
    const { jobs, machines } = randomTrace(seed, seed % 6 === 5 ? 3 : 6);
    const admitted = jobs.map((own) => admit(own, machines));
    const objective = seed % 5 ? undefined : FLOW;
    const ends = (schedule) => new Map(schedule.map(({ job, end }) => [job, end]));
    expect(ends(bestAllocations(admitted, machines.count, objective))).toEqual(
      ends(bestOperations(admitted, machines, objective)),
    );
  }
});

describe("on a million machines", () => {
  const machines = machinesOf(1_000_000);
  const replayed = (jobs) =>
    Effect.runSync(
      Effect.flatMap(workloadOf(jobs, machines, "jobs"), (all) =>
        replay(trialOf("easy", machines), all),
      ),
    );

  test("a schedule with too many segments has allocations instead", () => {
    const jobs = [job("a", 0, 9, 7e5), job("head", 0, 2, 8e5), job("spare", 1, 50, 2e5)];
    expect(replayed(jobs)).toMatchObject({
      cost: 9 + 51 + 11,
      optimum: 2 + 11 + 51,
      segments: [],
      allocations: [
        { job: "a", start: 0, end: 9, width: 7e5 },
        { job: "spare", start: 1, end: 51, width: 2e5 },
        { job: "head", start: 9, end: 11, width: 8e5 },
      ],
    });
  });

  test("one with few keeps its segments", () => {
    const result = replayed([job("a", 0, 9, 2)]);
    expect(result.segments.map(({ machine }) => machine)).toEqual([0, 1]);
    expect(result).not.toHaveProperty("allocations");
  });

  test("a job that is wider still is refused", () => {
    expect(() => replayed([job("a", 0, 1, 1_000_001)])).toThrow(/must be 1 to 1000000/);
  });
});

test.each([
  ["overbooks", { starts: [1, 2], until: Infinity }, /"b" of width 2 on 1 idle machine/],
  ["starts a job twice", { starts: [1, 1], until: Infinity }, /number 1, which is not waiting/],
  ["starts a job early", { starts: [3], until: Infinity }, /number 3, which is not waiting/],
  ["spins", { starts: [], until: 0 }, /wants to be asked again at 0/],
  ["gives up", { starts: [], until: Infinity }, /idles for ever, though "a" is not finished/],
])("the referee stops a rule that %s", (_, decision, flaw) => {
  const rule = { name: "mine", createForCluster: () => ({ submit() {}, decide: () => decision }) };
  const trial = { policy: rulePolicy(rule), machines: machinesOf(3), takesAllocations: true };
  const jobs = [job("a", 0, 1, 2), job("b", 0, 1, 2), job("c", 5, 1, 1)];
  expect(Effect.runSync(Effect.flip(run(trial, jobs))).flaw).toMatch(flaw);
});
