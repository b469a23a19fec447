import { statementFrom } from "@rhostar/core";
import { identical } from "@rhostar/env-identical";
import { Checkpoint } from "@rhostar/kernel";
import { Environment } from "@rhostar/plugin/environment";
import { Effect, Layer } from "effect";
import { expect, test } from "vitest";
import { BoundsListener } from "./bounds-so-far.ts";
import { confirm } from "./confirm.ts";
import { search } from "./search.ts";

const MENU = [{ size: 6 }, { size: 3, weight: 20 }, { size: 0, weight: 500 }];
const PROBLEMS = {
  finite: { machines: 2, types: MENU, horizon: 5, maxJobs: 4 },
  endless: { epsilon: "1/2" },
  randomized: { types: MENU, horizon: 5, maxJobs: 2, randomized: true },
  boxes: { preemptive: true, sizes: [1, 2], weights: [1, 3], horizon: 2, maxJobs: 4 },
};

/** Searches from a checkpoint. It gives every later state of it, and counts the optima asked for. */
async function run(problem, saved, options) {
  const [states, published] = [[], []];
  let optima = 0;
  const layer = (statement, jobClass) =>
    Layer.effect(
      Environment,
      Effect.map(Environment, (rules) => ({
        ...rules,
        optimum: (...args) => (optima++, rules.optimum(...args)),
      })),
    ).pipe(Layer.provide(identical.layer(statement, jobClass)));
  const checkpoint = {
    saved,
    save(key, changes) {
      const last = states.at(-1) ?? saved;
      states.push(JSON.parse(JSON.stringify({ ...last, [key]: { ...last[key], ...changes } })));
    },
  };
  const plugins = [{ ...identical, layer }];
  const result = await search(statementFrom(problem), { plugins, bindsAll: true, ...options }).pipe(
    Effect.provideService(Checkpoint, checkpoint),
    Effect.provideService(BoundsListener, (bounds) => published.push(bounds)),
    Effect.runPromise,
  );
  return { result, states, published, optima };
}

test.each(Object.keys(PROBLEMS))(
  "a %s search resumes from any of its checkpoints to the same bounds",
  async (name) => {
    const whole = await run(PROBLEMS[name], {});
    const { states } = whole;
    for (const saved of [states[0], states[states.length >> 1], states.at(-1)]) {
      const { result } = await run(PROBLEMS[name], saved);
      expect([result.lower, result.upper]).toEqual([whole.result.lower, whole.result.upper]);
      expect(result.proofs.map === whole.result.proofs.map).toBe(true);
    }
    expect(whole.published.length).toBeGreaterThan(2);
    for (const bounds of whole.published) {
      await Effect.runPromise(confirm(bounds, [identical]));
      expect(bounds.lower?.gt(whole.result.upper)).not.toBe(true);
    }
  },
);

test("a finished task is not done again", async () => {
  const whole = await run(PROBLEMS.finite, {}, { valueOnly: true });
  const [[key, { finished, best }]] = Object.entries(whole.states.at(-1));
  const optimaWith = async (tasks) => {
    const { result, optima } = await run(
      PROBLEMS.finite,
      { [key]: { finished: tasks, best } },
      { valueOnly: true },
    );
    expect(result.lower).toEqual(whole.result.lower);
    return optima;
  };
  const even = await optimaWith(finished.filter((task) => task % 2 === 0));
  const odd = await optimaWith(finished.filter((task) => task % 2 === 1));
  expect(await optimaWith(finished)).toBe(0);
  expect(Math.min(even, odd)).toBeGreaterThan(0);
  expect(Math.max(even, odd)).toBeLessThan(await optimaWith([]));
});
