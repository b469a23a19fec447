import { findEnvironment, type InputError, readProblem, statementFrom } from "@rhostar/core";
import type { Environments } from "@rhostar/io";
import { isAssignment, type Task, type WorkerPool } from "@rhostar/kernel";
import { Effect, type Scope } from "effect";
import { makeWorkerPool } from "../pool/make-pool.ts";
import { taskKindOf } from "../pool/task-kinds.ts";
import { coordinate, decodeReply, type QueueRun } from "./coordinator.ts";
import { IN_FLIGHT } from "./protocol.ts";
import { relay } from "./relay.ts";

/** A pool that passes its tasks to the workers behind a server. To a finite game it is one worker. */
export const connectPool = Effect.fnUntraced(function* (
  url: string,
  { plugins }: Environments,
): Effect.fn.Return<WorkerPool, InputError, Scope.Scope> {
  const coordinator = yield* coordinate(url);
  const perform = Effect.fnUntraced(function* (task: Task, run: QueueRun) {
    const statement = statementFrom(task.fields);
    const problem = yield* readProblem(statement, yield* findEnvironment(statement, plugins));
    if (isAssignment(task)) return yield* relay(task, problem, run);
    const { result = {} } = yield* run.send(problem, task);
    return yield* decodeReply(taskKindOf(task).result, result);
  });
  return yield* makeWorkerPool({ size: 1, takesAllTasks: true }, (tasks) =>
    coordinator.run((run) =>
      Effect.forEach(tasks, (task) => perform(task, run), { concurrency: IN_FLIGHT }),
    ),
  );
});
