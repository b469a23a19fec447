import { readProblem, statementFrom } from "@rhostar/core";
import { identical } from "@rhostar/env-identical";
import { Environment } from "@rhostar/plugin/environment";
import { Effect } from "effect";
import { expect, test } from "vitest";
import { BookmarkTable } from "./bookmark-table.ts";
import { ratioOf, TaskTable } from "./task-table.ts";
import { Tasks, work } from "./tasks.ts";

const types = [{ size: 12 }, { size: 6, weight: 30 }, { size: 0, weight: 10_000 }];
const FIVE_JOBS = { machines: 2, types, horizon: 12, maxJobs: 5 };

/** Solves a game in runs that are each ended at a heartbeat, and keep only what a checkpoint does. */
function inRuns(problem, target, heartbeats) {
  const statement = statementFrom(problem);
  const { jobClass } = Effect.runSync(readProblem(statement, identical));
  const rules = Effect.runSync(Effect.provide(Environment, identical.layer(statement, jobClass)));
  const { count } = new Tasks(jobClass, rules, () => {});
  const ended = new Error("The run is over");
  let saved = { finished: [], begun: [] };
  for (let runs = 1; runs < 5000; runs++) {
    const table = TaskTable.create(1, count);
    table.record(0, saved.best);
    for (const task of saved.finished) table.finish(task);
    const bookmarks = BookmarkTable.create(1, jobClass);
    const share = {
      memory: table.memory,
      bookmarks: bookmarks.memory,
      begun: saved.begun,
      worker: 0,
      target,
    };
    let beats = 0;
    try {
      work(jobClass, rules, share, () => {
        const begun = bookmarks.read();
        if (begun.length === 0 || ++beats < heartbeats) return;
        saved = { finished: table.finished, best: table.best, begun };
        throw ended;
      });
      return { runs, result: target ? table.firstWin : ratioOf(table.best) };
    } catch (error) {
      if (error !== ended) throw error;
    }
  }
  throw new Error("The runs get no further");
}

test.each([
  ["the value", FIVE_JOBS],
  ["a target that is reached", FIVE_JOBS, 1.58],
  ["a target that is not", FIVE_JOBS, 1.59],
  [
    "preemption",
    { machines: 2, preemptive: true, sizes: [1, 2, 3], weights: [1, 3], horizon: 3, maxJobs: 5 },
  ],
  ["a window of an endless class", { machines: 2, epsilon: "1/6" }],
])(
  "runs that end at their first heartbeat come to the result of one run: %s",
  (_, problem, target) => {
    const { runs, result } = inRuns(problem, target, 1);
    expect(runs).toBeGreaterThan(2);
    expect(result).toBe(inRuns(problem, target, Infinity).result);
  },
);
