import { readFileSync } from "node:fs";
import { parseCertificate, type ProvedRule } from "@rhostar/checker";
import { exact, type Fraction, type Statement, statementFrom } from "@rhostar/core";
import { identical } from "@rhostar/env-identical";
import { mapOf, printCertificate, search } from "@rhostar/methods";
import { ATLAS } from "@rhostar/methods/atlas";
import { findBudgetCases } from "@rhostar/methods/kinds/budget/find.ts";
import { findHeadStartCases } from "@rhostar/methods/kinds/head-start/find.ts";
import { meshOf } from "@rhostar/methods/kinds/safe-set/meshes.ts";
import { findSafeSet } from "@rhostar/methods/kinds/safe-set/shrink.ts";
import { Effect } from "effect";
import { OBJECTIVES, PLUGINS } from "./tiny-plugins.ts";

const DILEMMA = { types: [{ size: 2 }, { size: 0, weight: 9 }], horizon: 1, maxJobs: 2 };
const PREEMPTIVE = {
  types: [{ size: 1 }, { size: 2, weight: 2 }, { size: 1, weight: 2 }],
  horizon: 2,
  maxJobs: 3,
  preemptive: true,
};
const ENDLESS = {
  epsilon: 1,
  window: 4,
  maxJobs: 2,
  sizeExponents: [-2, 2],
  weightLevels: 1,
  quanta: 4,
};
const WINDOW = {
  epsilon: "1/2",
  window: 2,
  maxJobs: 2,
  sizeExponents: [-4, 1],
  weightLevels: 2,
  randomized: true,
};

/** A class that has a ratio above 1 under every objective. */
const WAITING = { types: [{ size: 3 }, { size: 1, weight: 4 }], horizon: 2, maxJobs: 3 };

/** For each model, what makes it matter in that class. */
const MODELS: Readonly<Record<string, Statement["values"]>> = {
  batch: { capacity: 2 },
  breaks: { breaks: [{ machine: 0, from: 3, to: 4 }] },
  rigid: { machines: 2, types: [{ size: 3 }, { size: 1, weight: 4, width: 2 }] },
  setups: { types: [{ size: 3 }, { size: 1, weight: 4, family: 1 }] },
};

/** The texts of true certificates of every kind, model and objective, each checked within milliseconds. */
export async function tinyCertificates(): Promise<Record<string, string>> {
  const solve = async (problem: Statement["values"], bindsAll = false) => {
    const { proofs } = await Effect.runPromise(
      search(statementFrom(problem), { plugins: PLUGINS, bindsAll }),
    );
    if (!proofs?.map || !proofs.adversary) {
      throw new Error(`No proofs for ${JSON.stringify(problem)}`);
    }
    return { map: proofs.map, adversary: proofs.adversary };
  };
  const finite = await solve(DILEMMA);
  const related = await solve({
    types: DILEMMA.types,
    environment: "related",
    speeds: [1, "3/2"],
    releases: [0, "1/2"],
    maxJobs: 3,
  });
  const preemptive = await solve(PREEMPTIVE);
  const randomized = await solve({ ...DILEMMA, randomized: true });
  const endless = await solve(ENDLESS);
  const made = {
    strategy: finite.adversary,
    "strategy, related machines": related.adversary,
    "strategy, preemptive": preemptive.adversary,
    "strategy, endless": endless.adversary,
    boxes: (await solve(PREEMPTIVE, true)).adversary,
    distribution: randomized.adversary,
    "finite map": finite.map,
    "finite map, related machines": related.map,
    "finite map, preemptive": preemptive.map,
    "randomized map": randomized.map,
    "map of one window": (await solve(WINDOW)).map,
    "endless map": endless.map,
    "budget rule": startRule({ machines: 1 }, exact(2), { kind: "budget", alpha: exact(1) }),
    "budget rule, by cases": startRule({ machines: 3 }, exact(2), findBudgetCases(3, exact(1))),
    "safe set": startRule(
      { machines: 2 },
      SAFE_SET_RATIO,
      findSafeSet(meshOf(5, 3), SAFE_SET_RATIO),
    ),
    "head-start rule": startRule(
      { machines: 2, preemptive: true },
      exact(2),
      findHeadStartCases(exact(1)),
    ),
  };
  const problems: Record<string, Statement["values"]> = {
    "flow, randomized": { ...WAITING, maxJobs: 2, objective: "flow", randomized: true },
    "makespan, two machines": {
      sizes: [2, 3],
      horizon: 1,
      maxJobs: 3,
      machines: 2,
      objective: "makespan",
    },
    "step, preemptive": { ...PREEMPTIVE, objective: "step" },
    "setups, randomized": { ...DILEMMA, environment: "setups", randomized: true },
    "batch, makespan": { ...WAITING, environment: "batch", objective: "makespan" },
    "unrelated machines": { ...DILEMMA, environment: "unrelated", types: UNRELATED },
  };
  for (const { name } of OBJECTIVES) {
    // On one machine, the makespan has the ratio 1.
    if (name === "completion" || name === "makespan") continue;
    problems[name] = { ...WAITING, objective: name, ...(name === "power" && { exponent: 2 }) };
  }
  for (const { name, rules } of PLUGINS) {
    if (rules === "model") problems[name] = { ...WAITING, environment: name, ...MODELS[name] };
  }
  const texts: Record<string, string> = {
    ...made,
    ...otherRulesOfAtlas(Object.values(made)),
    "traps, one machine": ofAtlas("certificates", "single"),
    "traps, two machines": ofAtlas("certificates", "two-identical-unweighted"),
    "traps, one after another": TWO_TRAPS,
  };
  for (const [name, problem] of Object.entries(problems)) {
    const { map, adversary } = await solve(problem);
    Object.assign(texts, { [`map, ${name}`]: map, [`adversary, ${name}`]: adversary });
  }
  return texts;
}

const UNRELATED = [{ size: [2, 5] }, { size: [0, null], weight: 9 }];

/** On one machine, whose ratio is known to be 2. */
const TWO_TRAPS = JSON.stringify({
  format: "rhostar-adversary",
  version: 1,
  problem: { unrestricted: true },
  ratio: "3/2",
  class: { kind: "unrestricted", machines: 1, preemptive: false },
  traps: [
    { jobs: [{ count: 1, size: 1, weight: 1 }], guards: [{ order: [0], before: 1, next: 1 }] },
    {
      jobs: [{ count: 1, size: "1/9", weight: 1 }],
      guards: [{ order: [0], before: 2, burst: 0 }],
    },
  ],
});

function ofAtlas(folder: "certificates" | "maps", name: string): string {
  return readFileSync(`packages/methods/atlas/${folder}/${name}.json`, "utf8");
}

/**
 * A map from the atlas for each kind of rule that none of these texts has. Its machines must have a
 * lower bound, or no claim about them could be shown to be false.
 */
function otherRulesOfAtlas(texts: readonly string[]): Record<string, string> {
  const kindIn = (text: string): string => Effect.runSync(parseCertificate(text, "map")).kind;
  const kinds = texts.map(kindIn);
  const maps = ATLAS.filter(
    ({ name, guaranteed, certified, published }) =>
      guaranteed?.map === name && (certified ?? published.lower),
  ).map(({ name }) => ofAtlas("maps", name));
  return Object.fromEntries(
    maps
      .filter((text) => !kinds.includes(kindIn(text)))
      .map((text) => [`${kindIn(text)} rule`, text]),
  );
}

/** So coarse a mesh proves little more. */
const SAFE_SET_RATIO = exact(4);
/** The text of a start rule's map, on identical machines. */
export function startRule(
  { machines, preemptive = false }: { machines: number; preemptive?: boolean },
  ratio: Fraction,
  rule: ProvedRule | undefined,
): string {
  if (!rule) throw new Error(`No start rule has the ratio ${ratio}`);
  const fields = { environment: identical.name, machines, unrestricted: true, preemptive };
  return printCertificate(
    mapOf({ fields, jobClass: { kind: "unrestricted", machines, preemptive } }, rule, ratio),
  );
}
