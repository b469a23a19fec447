import { parseCertificate } from "@rhostar/checker";
import { readProblem, statementFrom } from "@rhostar/core";
import { BUILT_IN } from "@rhostar/env-built-in";
import { minimax } from "@rhostar/paper/reference";
import { Effect } from "effect";
import seedrandom from "seedrandom";
import { describe, expect, test } from "vitest";
import { verdictOf } from "../verdict.ts";
import { search } from "./search.ts";

const OBJECTIVES = [
  { objective: "flow" },
  { objective: "power", exponent: 2 },
  { objective: "makespan" },
  { objective: "max-flow" },
];
const solve = (problem) => Effect.runPromise(search(statementFrom(problem), { plugins: BUILT_IN }));

function seededClass(machines, seed) {
  const random = seedrandom(seed);
  const pick = (items) => items[Math.floor(random() * items.length)];
  const types = [
    [0, "1/2", 1, 1],
    [2, "5/2", 3],
  ].map((sizes) => ({
    size: machines.environment === "unrelated" ? [pick(sizes), pick([1, 2, 4, null])] : pick(sizes),
    weight: pick([1, 2, 7]),
    ...(machines.environment === "rigid" && { width: pick([1, 2]) }),
    ...(machines.environment === "setups" && { family: pick([0, 1]) }),
  }));
  return { ...machines, types, releases: [0, pick(["1/2", 1]), 2], maxJobs: 3 };
}

const PLAIN = [
  { machines: 1 },
  { machines: 2 },
  { environment: "related", speeds: [1, 2] },
  { environment: "unrelated" },
].flatMap((machines) => [machines, { ...machines, preemptive: true }]);

const MODELS = [
  { environment: "breaks", machines: 2, breaks: [{ machine: 0, from: 2, to: 3 }] },
  { environment: "setups", setup: 1 },
  { environment: "rigid", machines: 2 },
  { environment: "batch" },
];

describe.each(OBJECTIVES)("$objective", (objective) => {
  test.each([...PLAIN, ...MODELS])("on %j a search agrees with plain minimax", async (machines) => {
    for (let seed = 0; seed < 2; seed++) {
      const problem = {
        ...seededClass(machines, JSON.stringify([objective, machines, seed])),
        ...objective,
      };
      const { lower, upper, checked, problem: solved } = await solve(problem);
      const plugin = BUILT_IN.find(({ name }) => name === solved.jobClass.environment);
      const { model } = Effect.runSync(plugin.read(statementFrom(problem))).machines;
      const value = minimax(solved.jobClass, model).toFraction();
      expect([lower.toFraction(), upper.toFraction(), checked]).toEqual([value, value, true]);
    }
  });
});

const SMALL = { sizes: [1, 4], maxJobs: 2, horizon: 2 };

test.each([{ objective: "flow" }, { objective: "power", exponent: 2 }])(
  "chance helps under $objective, and the bounds meet",
  async (objective) => {
    const problem = { ...SMALL, weights: [1, 9], ...objective };
    const [plain, { lower, upper }] = [
      await solve(problem),
      await solve({ ...problem, randomized: true }),
    ];
    expect([upper.lt(plain.lower), upper.sub(lower).abs().lt(1e-6)]).toEqual([true, true]);
  },
);

test("the power 1 is the weighted completion time", async () => {
  const problem = { ...SMALL, maxJobs: 3, horizon: 4 };
  expect((await solve({ ...problem, objective: "power", exponent: 1 })).upper.toFraction()).toBe(
    "5/4",
  );
});

test.each([
  [
    { objective: "speed" },
    /"speed" is unknown. Use one of: completion, flow, power, makespan, max-flow/,
  ],
  [{ objective: "power" }, /exponent is missing/],
  [{ objective: "flow", exponent: 2 }, /flow has no exponent/],
  [{ objective: "makespan", randomized: true }, /costs add/],
])("%j is refused", (fields, reason) => {
  const reading = readProblem(statementFrom({ ...SMALL, ...fields }), BUILT_IN[0]);
  expect(Effect.runSync(Effect.flip(reading)).message).toMatch(reason);
});

describe("the checker refuses", () => {
  const flawOf = (certificate) =>
    Effect.runSync(
      Effect.flatMap(parseCertificate(JSON.stringify(certificate), ""), (read) =>
        verdictOf(read, BUILT_IN),
      ),
    ).flaw;
  const MAKESPAN = { name: "makespan", combine: "max", cost: "completion" };
  const asMakespan = (certificate) => {
    return {
      ...certificate,
      problem: { ...certificate.problem, objective: "makespan" },
      class: { ...certificate.class, objective: MAKESPAN },
    };
  };

  test("a proof for one objective that is passed off as for another", async () => {
    const { proofs } = await solve({ ...SMALL, objective: "flow" });
    const adversary = JSON.parse(proofs.adversary);
    const problem = { ...adversary.problem, objective: undefined };
    expect(flawOf({ ...adversary, problem })).toMatch(/its problem gives objective/);
    expect(flawOf(asMakespan(adversary))).toMatch(/better than the .* that it proves/);
    adversary.class.objective.cost = "completion ** 8";
    expect(flawOf(adversary)).toMatch(/its problem gives objective/);
  });

  test("a distribution under an objective whose costs do not add", async () => {
    const { proofs } = await solve({ ...SMALL, randomized: true });
    expect(flawOf(asMakespan(JSON.parse(proofs.adversary)))).toMatch(/costs add/);
  });

  test("boxes under another objective", async () => {
    const statement = statementFrom({ ...SMALL, preemptive: true });
    const { proofs } = await Effect.runPromise(
      search(statement, { plugins: BUILT_IN, bindsAll: true }),
    );
    expect(flawOf(asMakespan(JSON.parse(proofs.adversary)))).toMatch(
      /boxes are for plain machines/,
    );
  });
});
