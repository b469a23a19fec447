import type { Problem } from "@rhostar/core";
import { type Assignment, BookmarkTable, type Disconnected, TaskTable } from "@rhostar/kernel";
import { Effect } from "effect";
import type { WorkerFailure } from "../pool/protocol.ts";
import type { QueueRun } from "./coordinator.ts";
import { IN_FLIGHT } from "./protocol.ts";

/** How often the workers are asked how far they are, in milliseconds. */
const PERIOD = 200;

/** An assignment's tables cannot leave this machine. This sends out each task in them, and enters the replies. */
export function relay(
  assignment: Assignment,
  problem: Problem,
  { send, waypoints }: QueueRun,
): Effect.Effect<unknown, WorkerFailure | Disconnected> {
  const { memory, begun, worker, target } = assignment;
  const table = new TaskTable(memory);
  const { tasks } = table;
  const bookmarks = new BookmarkTable(assignment.bookmarks);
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
      const message = { kind: "opening", task, tasks, target, best: table.best, bookmark } as const;
      const { best, won } = yield* send(problem, message);
      table.record(worker, best);
      if (won) table.announceWin(task);
      else table.finish(task);
    }
  });
  return Effect.replicateEffect(oneByOne, IN_FLIGHT, { concurrency: "unbounded" }).pipe(
    Effect.raceFirst(Effect.forever(Effect.delay(follow, PERIOD))),
  );
}
