import { exact } from "@rhostar/core";
import { minimax } from "@rhostar/paper/reference";
import { Environment } from "@rhostar/plugin/environment";
import { Effect } from "effect";
import { expect, test } from "vitest";
import { Checkpoint } from "./checkpoint.ts";
import { work } from "./finite/tasks.ts";
import { Progress } from "./progress.ts";
import { setUp } from "./set-up.test-helper.ts";
import { force, solveFinite } from "./solve.ts";
import { WorkerPool } from "./worker-pool.ts";

const SMALL = { sizes: [1, 4], weights: [1, 5], maxJobs: 3, horizon: 2 };

test.each([
  SMALL,
  { ...SMALL, machines: 2 },
  { ...SMALL, environment: "related", speeds: [1, 2] },
  { ...SMALL, preemptive: true, sizes: [2, 3], weights: [2, 3] },
])("the value of %j is that of plain minimax, and no more can be forced", (fields) => {
  const { problem, run } = setUp(fields);
  const value = minimax(problem.jobClass);
  const { lower, upper } = run(solveFinite(problem));
  expect([lower.lte(value), upper.gte(value), upper.sub(lower).lt(exact(1e-9))]).toEqual([
    true,
    true,
    true,
  ]);
  expect(run(force(problem, value))).toBeDefined();
  expect(run(force(problem, value.add(exact("1/1000"))))).toBeUndefined();
});

test("a pool may do all tasks, and the services hear of them", () => {
  const { problem, run } = setUp(SMALL);
  const [assignments, saves, updates] = [[], [], []];
  const spawn = (tasks) => {
    assignments.push(...tasks);
    for (const assignment of tasks) work(problem.jobClass, run(Environment), assignment);
  };
  const { lower } = solveFinite(problem).pipe(
    Effect.provideService(WorkerPool, { size: 2, takesAllTasks: true, spawn }),
    Effect.provideService(Checkpoint, { saved: {}, save: (_, changes) => saves.push(changes) }),
    Effect.provideService(Progress, { update: (done) => updates.push(done) }),
    run,
  );
  expect(lower).toEqual(minimax(problem.jobClass));
  expect(assignments).toMatchObject([1, 2].map((worker) => ({ worker, fields: problem.fields })));
  // Four types at three dates may open, with up to three jobs in all.
  expect([saves.at(-1).finished.length, updates.at(-1).tasks]).toEqual([36, [36, 36]]);
});
