import type { Problem } from "@rhostar/core";
import { Environment } from "@rhostar/plugin/environment";
import { Effect } from "effect";
import type { LowerBound, OnImproved } from "../bounds.ts";
import { checkpointOf } from "../checkpoint.ts";
import { Progress } from "../progress.ts";
import { VERSION } from "../version.ts";
import { WorkerPool } from "../worker-pool.ts";
import { extractAdversary } from "./adversary.ts";
import { BookmarkTable } from "./bookmark-table.ts";
import { ratioOf, TaskTable } from "./task-table.ts";
import { type Assignment, Tasks, work } from "./tasks.ts";
import { aimAt, valueOf } from "./value.ts";

/** A search that ends within this many positions is over before a worker could have started. */
const ALONE = 250_000;

/** How often the task table is reported and saved, in milliseconds. */
const PULSE = 50;

/** A search that ends within this many milliseconds reports no bounds on its way. */
const BRIEF = 300;

/** How many bookmarks a worker that relays tasks to others can pass on at a time. */
const RELAYED = 256;

/** Works through the tasks of a finite game that are not yet finished, with the pool if it takes long. */
export const runTasks = Effect.fnUntraced(function* (
  { fields, jobClass }: Problem,
  target: number | undefined,
  onLower?: OnImproved<LowerBound>,
): Effect.fn.Return<TaskTable, never, Environment> {
  const rules = yield* Environment;
  const { size, takesAllTasks, spawn } = yield* WorkerPool;
  const { saved, save } = yield* checkpointOf(jobClass);
  const { update } = yield* Progress;
  // A find is only a hint, wherever it was made: its strategy is worked out again here.
  const prover = new Tasks(jobClass, rules, () => isDue() && report());
  const table = TaskTable.create(1 + size, prover.count);
  const { memory } = table;
  table.record(0, saved.best);
  for (const task of saved.finished ?? []) table.finish(task);
  const bookmarks = BookmarkTable.create(takesAllTasks ? RELAYED : 1 + size, jobClass);
  const begun = saved.running?.version === VERSION ? saved.running.bookmarks : [];
  const running = new Map(begun.map((bookmark) => [bookmark.task, bookmark]));
  const share = { memory, bookmarks: bookmarks.memory, begun, target };

  const started = performance.now();
  let [positions, spawned, lastSaved, told] = [0, false, "", -Infinity];
  const assign = (worker: number): Assignment => ({ kind: "assignment", fields, ...share, worker });
  const spawnAll = (): void => {
    if (!spawned && size > 0) spawn(Array.from({ length: size }, (_, index) => assign(1 + index)));
    spawned = true;
  };
  const isDue = (): boolean => performance.now() - told >= PULSE;

  function report(): void {
    told = performance.now();
    // In this order, as a bookmark and a finished task rest on the finds before them.
    for (const bookmark of bookmarks.read()) running.set(bookmark.task, bookmark);
    const { finished, best } = table;
    for (const task of finished) running.delete(task);
    const open = { version: VERSION, bookmarks: [...running.values()] };
    const state = JSON.stringify([finished.length, ratioOf(best), open]);
    if (state !== lastSaved) save({ finished, ...(best && { best }), running: open });
    lastSaved = state;
    const tasks = [finished.length, table.tasks] as const;
    update({ positions, ratio: target ?? ratioOf(best), tasks });
  }

  function pulse(): void {
    report();
    const { best } = table;
    if (!best || target !== undefined || performance.now() - started < BRIEF) return;
    const value = valueOf(best, prover.search.game);
    onLower?.({
      lower: value.lower,
      strategy: () => ({
        kind: "adversary",
        nodes: extractAdversary(aimAt(prover.open(best.task), value, "forces")),
      }),
    });
  }

  if (takesAllTasks) {
    spawnAll();
  } else {
    work(jobClass, rules, { ...share, worker: 0 }, (visits) => {
      if ((positions = visits) > ALONE) spawnAll();
      if (isDue()) pulse();
    });
  }
  for (pulse(); !table.isComplete; pulse()) yield* Effect.sleep(PULSE);
  report();
  return table;
});
