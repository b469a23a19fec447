import { randomUUID } from "node:crypto";
import { warn } from "@rhostar/io";
import { type Job, Queue as TaskQueue, Worker } from "bullmq";
import { Effect, FiberSet, type FileSystem, Queue, Schedule, Schema } from "effect";
import { lendThreads } from "../pool/worker-thread.ts";
import type { WorkerSettings } from "../runs/options.ts";
import { answer, isWanted } from "./answer.ts";
import { briefly, connect, unusable } from "./connection.ts";
import { endure } from "./endure.ts";
import { EVENTS_KEY, KEPT, QUEUE, RENEWAL, TaskReply } from "./protocol.ts";
import { enlist, withdraw } from "./roster.ts";
import { troubleOf } from "./trouble.ts";

/**
 * A dead worker's task goes to another once its lock lapses. Tasks run on threads of their own, so
 * a live worker always renews its locks in time.
 */
const LOCKS = { lockDuration: 4000, stalledInterval: 1000, maxStalledCount: 5 };

/** A worker holds a task that it declines for this long, in milliseconds, so that others get most. */
const HOLD = 250;

/** Does the tasks of any coordinator behind a server, until it is interrupted or the server is of no use. */
export const serve = Effect.fnUntraced(function* (url: string, settings: WorkerSettings) {
  const { environments, threads: concurrency, megabytes } = settings;
  const { client, name, queueOptions } = yield* connect(url);
  const source = `Redis at ${name}`;
  const sayLost = (): void => warn(source, "the connection is lost. Trying again.");
  client.once("reconnecting", sayLost).on("ready", () => client.once("reconnecting", sayLost));

  const id = randomUUID();
  yield* Effect.tryPromise({
    try: () => enlist(client, id),
    catch: (error) => unusable(name, troubleOf(error).cause),
  });
  yield* Effect.addFinalizer(() => briefly(() => withdraw(client, id)));

  const withThread = yield* lendThreads({ sources: environments.sources, megabytes });
  const run = yield* FiberSet.makeRuntimePromise<FileSystem.FileSystem>();
  const handle = Effect.fnUntraced(function* (data: unknown) {
    const reply = yield* withThread((thread) => answer(data, client, thread, settings, id));
    if (reply.declinedBy && (yield* Effect.promise(() => isWanted(data, client)))) {
      yield* Effect.sleep(HOLD);
    }
    return Schema.encodeSync(TaskReply)(reply);
  });

  const errors = yield* Queue.sliding<unknown>(16);
  const report = (error: unknown): void => void Queue.offerUnsafe(errors, error);
  const queue = new TaskQueue(QUEUE, queueOptions).on("error", report);
  const worker = new Worker(QUEUE, ({ data }: Job<unknown>) => run(handle(data)), {
    ...queueOptions,
    concurrency,
    ...LOCKS,
  });
  yield* Effect.addFinalizer(() => briefly(() => Promise.all([worker.close(true), queue.close()])));

  const expireEvents = async (): Promise<void> => {
    if ((await client.pttl(EVENTS_KEY)) === -1) await client.pexpire(EVENTS_KEY, KEPT);
  };
  // A coordinator removes its own tasks. These two remove those of one that has died.
  const removeIfOrphan = async (job: Job<unknown>): Promise<void> => {
    if (await isWanted(job.data, client)) return;
    await Promise.all([job.remove(), expireEvents()]);
  };
  const removeOld = (): Promise<unknown> =>
    Promise.all([queue.clean(KEPT, 0, "completed"), queue.clean(KEPT, 0, "failed")]).then(
      expireEvents,
    );
  worker.on("error", report).on("completed", (job) => void removeIfOrphan(job).catch(report));
  const every = (period: number, chore: () => Promise<unknown>): Effect.Effect<unknown> =>
    Effect.repeat(
      Effect.promise(() => chore().catch(report)),
      Schedule.spaced(period),
    );
  yield* Effect.forkScoped(every(RENEWAL, () => enlist(client, id)));
  yield* Effect.forkScoped(every(KEPT, removeOld));

  const names = environments.plugins.map((plugin) => plugin.name).join(", ");
  warn(source, `waiting for tasks on ${names} machines.`);
  return yield* endure(worker, errors, name);
}, Effect.scoped);
