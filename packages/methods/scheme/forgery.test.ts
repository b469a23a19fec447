import { measure } from "@rhostar/checker";
import { statementFrom } from "@rhostar/core";
import { identical } from "@rhostar/env-identical";
import { related } from "@rhostar/env-related";
import { unrelated } from "@rhostar/env-unrelated";
import { Effect, Result } from "effect";
import seedrandom from "seedrandom";
import { describe, expect, test } from "vitest";
import { flawOf, mutate, plus, verdict } from "./forgery.test-helper.ts";
import { search } from "./search.ts";

// The checker against real certificates that were tampered with. These tests are here because the
// checker may not know the kernel that makes the originals.

function solve(problem) {
  const result = Effect.runSync(
    search(statementFrom(problem), { plugins: [identical, related, unrelated] }),
  );
  const { map, adversary } = result.proofs;
  return { ...result, map: JSON.parse(map), adversary: JSON.parse(adversary) };
}

const rowsOf = ({ states }) => states.flatMap(({ rows }) => rows);
const firstSlot = (map) => rowsOf(map).find(({ timetable }) => timetable.length > 0).timetable[0];
const leafOf = ({ nodes }) => nodes.find(({ offline }) => offline?.length > 1);

// Their values, 155/117 and 12/11, are known from a separate solver.
const finite = solve({ machines: 2, sizes: [1, 6], weights: [1, 20], maxJobs: 3, horizon: 5 });
const preemptive = solve({ machines: 2, preemptive: true, sizes: [1, 2], maxJobs: 5, horizon: 2 });
const endless = solve({ epsilon: "1/2" });
const endlessPair = solve({ epsilon: 1, machines: 2, sizeExponents: [-2, 2] });
const endlessPreemptive = solve({ epsilon: "1/2", preemptive: true, maxJobs: 2 });

describe.each(Object.entries({ finite, preemptive, endless, endlessPair }))("%s", (_, solved) => {
  const { map, adversary } = solved;

  test("the originals are accepted, and so are weaker claims", () => {
    expect(flawOf(map, () => {})).toBe("accepted");
    expect(flawOf(adversary, () => {})).toBe("accepted");
    expect(flawOf(map, (c) => (c.ratio = "3"))).toBe("accepted");
    expect(flawOf(adversary, (c) => (c.ratio = "1"))).toBe("accepted");
  });

  test.each([
    ["a better ratio", (c) => (c.ratio = plus(c.ratio, "1e-30")), /better than/],
    ["a changed problem", (c) => c.problem.maxJobs++, /problem gives maxJobs/],
    ["another environment", (c) => (c.problem.environment = "other"), /problem gives environment/],
    ["more machines", (c) => c.problem.machines++, /problem gives machines/],
    ["fewer jobs throughout", (c) => (c.problem.maxJobs--, c.class.maxJobs--), /more jobs come/],
    ["a missing reply", (c) => c.nodes[0].answers.pop(), /no answer to the reply/],
    ["a cycle", (c) => (c.nodes[0].answers[0].next = 0), /a cycle/],
    ["an answer into the void", (c) => (c.nodes[0].answers[0].next = 9999), /no node 9999/],
    ["a job of no type", (c) => (c.nodes[0].release[0][0] = 99), /no job type 99/],
    [
      "a job that is too heavy",
      (c) => (c.nodes[0].release = [0, 9].map((power) => [0, power])),
      /weights differ/,
    ],
    ["an offline job left out", (c) => leafOf(c).offline.pop(), /never finished/],
    [
      "an offline job cut short",
      (c) => (leafOf(c).offline[0][3] = leafOf(c).offline[0][2]),
      /does not fit/,
    ],
    ["no nodes", (c) => (c.nodes = []), /no nodes/],
    ["no jobs", (c) => (c.nodes = [{ release: [], offline: [] }]), /before it has released/],
  ])("an adversary with %s is refused", (_, forge, flaw) => {
    expect(flawOf(adversary, forge)).toMatch(flaw);
  });

  test.each([
    ["a better ratio", (c) => (c.ratio = plus(c.ratio, "-1e-4")), /better than|does not cover/],
    ["a changed problem", (c) => c.problem.maxJobs++, /problem gives maxJobs/],
    ["more jobs throughout", (c) => (c.problem.maxJobs++, c.class.maxJobs++), /no row for/],
    ["a missing release", (c) => c.states[0].rows.pop(), /no row for/],
    ["a repeated row", (c) => c.states[0].rows.push(c.states[0].rows[1]), /repeated/],
    [
      "a slot that is too long",
      (c) => (firstSlot(c)[3] = plus(firstSlot(c)[3], 1)),
      /does not fit|beyond/,
    ],
    ["a job that has not come", (c) => (firstSlot(c)[0] = 9), /not been released/],
    ["a machine that is not there", (c) => (firstSlot(c)[1] = 9), /no machine 9/],
    ["a row into the void", (c) => (c.states[0].rows[0].next = 99999), /no state 99999/],
    ["no states", (c) => (c.states = []), /no state 0|must start with/],
  ])("a map with %s is refused", (_, forge, flaw) => {
    expect(flawOf(map, forge)).toMatch(flaw);
  });
});

describe("an endless map is refused", () => {
  const { map } = endlessPair;
  const closing = (c) => rowsOf(c).find(({ part }) => part.length > 0);
  const holding = (c) => c.states.find(({ jobs }) => jobs.some(({ left }) => left === 1));
  const busy = (c) => c.states.find(({ free }) => free[1] !== 1);

  test("if any one potential is lowered", () => {
    for (const state of endless.map.states.keys()) {
      const lower = (c) => (c.states[state].potential = plus(c.states[state].potential, "-0.001"));
      expect(flawOf(endless.map, lower)).toMatch(/potential/);
    }
  });

  test.each([
    ["if it starts with credit", (c) => (c.states[0].potential = 1), /must be 0/],
    ["if it claims a job twice", (c) => closing(c).part.push(closing(c).part[0]), /once each/],
    ["if it frees a machine early", (c) => (busy(c).free[1] = 1), /free too soon/],
    [
      "if it uses a machine twice",
      (c) => (c.states[0].rows[0].machines = [0, 0]),
      /each machine once/,
    ],
    [
      "if it takes a waiting job for done",
      (c) => holding(c).jobs.forEach((j) => (j.left = 0)),
      /misstates/,
    ],
    ["if a job outstays the window", (c) => (holding(c).jobs[0].age = 99), /left the window/],
    [
      "if it forgets a waiting job's type",
      (c) => holding(c).jobs.forEach((j) => (j.type = null)),
      /forgets/,
    ],
    [
      "if it drops a job without running it",
      (c) => Object.assign(c.states[0].rows[1], { timetable: [], part: [0], keep: [], next: 0 }),
      /drops job 0/,
    ],
  ])("%s", (_, forge, flaw) => {
    expect(flawOf(map, forge)).toMatch(flaw);
  });
});

describe("on machines that differ", () => {
  const { map, adversary } = solve({ environment: "related", speeds: [1, 2], epsilon: 1 });

  test.each([
    ["a map that swaps them", map, (c) => c.states[0].rows[0].machines.reverse(), /not alike/],
    ["a map for other speeds", map, (c) => c.problem.speeds.reverse(), /problem gives speeds/],
    [
      "an adversary for other speeds",
      adversary,
      (c) => (c.problem.speeds[1] = 3),
      /problem gives speeds/,
    ],
    ["a proof under rules of its own", map, (c) => (c.class.rules = "own"), /unchecked/],
  ])("%s is refused", (_, certificate, forge, flaw) => {
    expect(flawOf(certificate, forge)).toMatch(flaw);
  });
});

describe("no mutation proves a false claim", () => {
  const small = solve({ sizes: [1, 4], maxJobs: 3, horizon: 4 });
  const cases = Object.entries({ small, preemptive, endless, endlessPreemptive });

  test.each(cases)("%s", (name, { map, adversary, lower, upper }) => {
    const random = seedrandom(name);
    const counts = { accepted: 0, refused: 0 };
    const tally = (result, isTrue) => {
      counts[Result.isSuccess(result) ? "accepted" : "refused"]++;
      if (Result.isSuccess(result)) expect(isTrue(result.success.ratio)).toBe(true);
    };
    for (let round = 0; round < 400; round++) {
      tally(
        verdict(adversary, (c) => mutate(c, random), measure),
        (ratio) => ratio.lte(upper),
      );
    }
    for (let round = 0; round < 150; round++) {
      const forge = (c) => {
        mutate(c, random);
        if (round % 2 === 0) c.ratio = lower.gt(1) ? plus(lower.toFraction(), "-1e-9") : "1";
      };
      tally(verdict(map, forge, measure), (ratio) => ratio.gte(lower));
    }
    // Some mutations are harmless, so both outcomes must occur if the test means anything.
    expect(counts.accepted).toBeGreaterThan(0);
    expect(counts.refused).toBeGreaterThan(counts.accepted);
  });
});
