import {
  type AnyClass,
  findEnvironment,
  InputError,
  quote,
  readAnyProblem,
  statementFrom,
} from "@rhostar/core";
import type { Environments } from "@rhostar/io";
import {
  type Assignment,
  BookmarkTable,
  Find,
  ratioOf,
  spell,
  TaskTable,
  TooLarge,
  VERSION,
} from "@rhostar/kernel";
import { Effect, type FileSystem, Option, Schema } from "effect";
import type { Redis } from "ioredis";
import { firstLimit } from "../pool/limits.ts";
import { plainFailure, type WorkerFailure } from "../pool/protocol.ts";
import type { WorkerThread } from "../pool/worker-thread.ts";
import { digest } from "../runs/digest.ts";
import { longSearch } from "../runs/long-search.ts";
import type { WorkerSettings } from "../runs/options.ts";
import {
  Content,
  Envelope,
  findsKey,
  LEASE,
  leaseKey,
  type TaskMessage,
  type TaskReply,
  waypointsKey,
  WaypointText,
} from "./protocol.ts";

/** How often a worker shares finds and looks at the lease, in milliseconds. */
const PERIOD = 200;

const hasRun = Schema.is(Schema.Struct({ run: Schema.String }));

/** Whether a task's coordinator waits for it. A server that cannot be asked may come back, so only its plain no counts. */
export async function isWanted(data: unknown, client: Redis): Promise<boolean> {
  return hasRun(data) && client.exists(leaseKey(data.run)).then(Boolean, () => true);
}

/**
 * Does one task, for as long as its coordinator waits for it.
 *
 * @param id This worker's name on the roster.
 */
export function answer(
  data: unknown,
  client: Redis,
  thread: WorkerThread,
  settings: WorkerSettings,
  id: string,
): Effect.Effect<TaskReply, never, FileSystem.FileSystem> {
  const failed = (failure: WorkerFailure): TaskReply => ({ failure: plainFailure(failure) });
  const declined = (failure: WorkerFailure): TaskReply => ({ ...failed(failure), declinedBy: id });
  const wanted = Effect.promise(() => isWanted(data, client));
  const dropped = new InputError({ source: "a worker", reason: "the search's lease had lapsed." });

  const attempt = Effect.fnUntraced(function* (task: TaskMessage, jobClass: AnyClass) {
    if (task.declined?.includes(id)) return { declinedBy: id };
    if (!(yield* wanted)) return yield* dropped;
    const abandoned = Effect.repeat(Effect.delay(wanted, PERIOD), { while: (still) => still });
    const doing =
      task.kind === "opening"
        ? open(task, jobClass, client, thread, settings)
        : task.kind === "search"
          ? solve(task, settings)
          : Effect.map(thread.perform(task), (result): TaskReply => ({ result }));
    const reply = yield* Effect.raceFirst(doing, Effect.andThen(abandoned, Effect.fail(dropped)));
    const ownLimit = task.kind === "search" && settings.megabytes < (task.megabytes ?? Infinity);
    return ownLimit && reply.stop?.by === "memory" ? { ...reply, declinedBy: id } : reply;
  });

  return Effect.matchEffect(accept(data, settings.environments), {
    onFailure: (failure) => Effect.succeed(declined(failure)),
    onSuccess: ({ task, jobClass }) =>
      Effect.catch(attempt(task, jobClass), (failure) =>
        Effect.succeed(failure._tag === "TooLarge" ? declined(failure) : failed(failure)),
      ),
  });
}

function decodeTask(data: unknown): TaskMessage | undefined {
  const envelope = Option.getOrUndefined(Schema.decodeUnknownOption(Envelope)(data));
  const content = Option.getOrUndefined(Schema.decodeUnknownOption(Content)(data));
  return envelope && content && { ...envelope, ...content };
}

/** Refuses a task that this worker would not understand as its coordinator does. */
const accept = Effect.fnUntraced(function* (data: unknown, { plugins }: Environments) {
  const refuse = (reason: string): InputError => new InputError({ source: "a worker", reason });
  const task = decodeTask(data);
  if (task?.version !== VERSION) {
    return yield* refuse(`it runs rhostar ${VERSION}, and the task is for another version.`);
  }
  const statement = statementFrom(task.fields, "a worker");
  const plugin = yield* findEnvironment(statement, plugins).pipe(
    Effect.mapError(() =>
      refuse(
        `it lacks the environment ${quote(task.fields.environment)}. Start it with that --plugin.`,
      ),
    ),
  );
  const { jobClass } = yield* readAnyProblem(statement, plugin);
  if (digest(spell(jobClass)) === task.digest) return { task, jobClass };
  return yield* refuse(
    `its ${plugin.name} plugin makes another class of this problem. Give it the same one.`,
  );
});

const FindText = Schema.fromJsonString(Find);

/** Does one task of a finite game, on a task table that it keeps in step with the other workers'. */
const open = Effect.fnUntraced(function* (
  { run, fields, task, tasks, target, best, bookmark }: TaskMessage & { kind: "opening" },
  jobClass: AnyClass,
  client: Redis,
  thread: WorkerThread,
  { megabytes }: WorkerSettings,
): Effect.fn.Return<TaskReply, WorkerFailure> {
  if (jobClass.kind === "unrestricted") {
    return yield* new InputError({
      source: "a worker",
      reason: "an unrestricted problem has no tasks.",
    });
  }
  const table = TaskTable.create(2, tasks);
  const bookmarks = BookmarkTable.create(1, jobClass);
  table.record(1, best);
  const share = Effect.tryPromise(async () => {
    const [reached] = bookmarks.read();
    const [key, own] = [findsKey(run), table.best];
    const ask = client.multi();
    if (reached) {
      const text = Schema.encodeSync(WaypointText)({ bookmark: reached, best: own });
      ask.hset(waypointsKey(run), task, text).pexpire(waypointsKey(run), LEASE);
    }
    if (own) ask.zadd(key, ratioOf(own), Schema.encodeSync(FindText)(own)).pexpire(key, LEASE);
    await ask.exec();
    for (const text of await client.zrevrange(key, 0, 0)) {
      table.record(1, Schema.decodeSync(FindText)(text));
    }
  }).pipe(Effect.ignore);

  const assignment: Assignment = {
    kind: "assignment",
    fields,
    memory: table.memory,
    bookmarks: bookmarks.memory,
    begun: bookmark ? [bookmark] : [],
    worker: 0,
    target,
    only: task,
  };
  const full = Effect.flatMap(firstLimit({ megabytes }), () =>
    Effect.fail(new TooLarge({ message: `a worker reached its memory limit of ${megabytes} MB.` })),
  );
  yield* share;
  yield* Effect.raceAllFirst([
    thread.perform(assignment),
    Effect.forever(Effect.delay(share, PERIOD)),
    full,
  ]);
  yield* share;
  yield* Effect.ignore(Effect.tryPromise(() => client.hdel(waypointsKey(run), String(task))));
  return { best: table.best, won: table.firstWin < tasks };
});

function solve(
  { fields, question, seconds, megabytes = Infinity }: TaskMessage & { kind: "search" },
  settings: WorkerSettings,
): Effect.Effect<TaskReply, WorkerFailure, FileSystem.FileSystem> {
  const { environments } = settings;
  const options = {
    environments,
    threads: 1,
    seconds,
    megabytes: Math.min(megabytes, settings.megabytes),
  };
  return Effect.map(
    longSearch(statementFrom(fields, "a worker"), question, undefined, options),
    ({ bounds, stop }) => ({ bounds, stop }),
  );
}
