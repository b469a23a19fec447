import { findEnvironment, type InputError, readProblem, statementFrom } from "@rhostar/core";
import type { Environments } from "@rhostar/io";
import { type Assignment, BookmarkTable, TaskTable, type WorkerPool } from "@rhostar/kernel";
import { Effect, type Scope } from "effect";
import { makeWorkerPool } from "../pool/thread-pool.ts";
import { coordinate } from "./coordinator.ts";
import { IN_FLIGHT } from "./protocol.ts";

/** How often the workers are asked how far they are, in milliseconds. */
const PERIOD = 200;

/** A pool of one worker, which relays each task to the workers behind a server. */
export const connectPool = Effect.fnUntraced(function* (
  url: string,
  { plugins }: Environments,
): Effect.fn.Return<WorkerPool, InputError, Scope.Scope> {
  const { run } = yield* coordinate(url);
  const relay = Effect.fnUntraced(function* (assignment: Assignment) {
    const { fields, memory, begun, worker, target } = assignment;
    const statement = statementFrom(fields);
    const problem = yield* readProblem(statement, yield* findEnvironment(statement, plugins));
    const table = new TaskTable(memory);
    const { tasks } = table;
    const bookmarks = new BookmarkTable(assignment.bookmarks);
    yield* run((send, waypoints) => {
      const follow = Effect.map(waypoints, (all) => {
        const finished = new Set(table.finished);
        const running = all.filter(({ bookmark }) => !finished.has(bookmark.task));
        for (const [slot, { bookmark, best }] of running.slice(0, bookmarks.slots).entries()) {
          table.record(worker, best);
          bookmarks.write(slot, bookmark);
        }
      });
      const oneByOne = Effect.gen(function* () {
        for (let task = table.claimTask(); task !== undefined; task = table.claimTask()) {
          const bookmark = begun.find((own) => own.task === task);
          const message = {
            kind: "opening",
            task,
            tasks,
            target,
            best: table.best,
            bookmark,
          } as const;
          const { best, won } = yield* send(problem, message);
          table.record(worker, best);
          if (won) table.announceWin(task);
          else table.finish(task);
        }
      });
      return Effect.replicateEffect(oneByOne, IN_FLIGHT, { concurrency: "unbounded" }).pipe(
        Effect.raceFirst(Effect.forever(Effect.delay(follow, PERIOD))),
      );
    });
  });
  return yield* makeWorkerPool({ size: 1, takesAllTasks: true }, relay);
});
