import { randomUUID } from "node:crypto";
import { type AnyClass, InputError, messageOf, plural, type Problem } from "@rhostar/core";
import { warn } from "@rhostar/io";
import { Disconnected, spell, type Task, VERSION } from "@rhostar/kernel";
import { Queue, QueueEvents } from "bullmq";
import { Deferred, Effect, Option, Schema, type Scope } from "effect";
import { failureOf, type WorkerFailure } from "../pool/protocol.ts";
import { digest } from "../runs/digest.ts";
import { briefly, connect } from "./connection.ts";
import {
  type Content,
  type Envelope,
  EVENTS_KEY,
  findsKey,
  KEPT,
  LEASE,
  leaseKey,
  PATIENCE,
  QUEUE,
  RENEWAL,
  TaskReply,
  type Waypoint,
  waypointsKey,
  WaypointText,
} from "./protocol.ts";
import { liveWorkers } from "./roster.ts";
import { troubleOf } from "./trouble.ts";

/** Tasks that share their best find, and are dropped together. */
export interface QueueRun {
  /** Has a worker do a task. If the worker dies or declines, another gets it, until all have declined. */
  readonly send: (
    problem: Problem<AnyClass>,
    task: typeof Content.Type | Task,
  ) => Effect.Effect<TaskReply, WorkerFailure | Disconnected>;
  readonly waypoints: Effect.Effect<Waypoint[], Disconnected>;
}

export interface Coordinator {
  /** How many workers there are now. */
  readonly workers: Effect.Effect<number, Disconnected>;
  /** Runs a job that sends tasks. They are dropped when it ends. */
  readonly run: <A, E, R>(
    job: (run: QueueRun) => Effect.Effect<A, E, R>,
  ) => Effect.Effect<A, E | Disconnected, R>;
}

const blame = (reason: string): InputError => new InputError({ source: "a worker", reason });

/** Decodes a worker's reply, or a part of it. */
export function decodeReply<A>(
  schema: Schema.Codec<A, unknown>,
  reply: unknown,
): Effect.Effect<A, InputError> {
  return Effect.mapError(Schema.decodeUnknownEffect(schema)(reply), () =>
    blame("its reply makes no sense. Run one version of rhostar everywhere."),
  );
}

export const coordinate = Effect.fnUntraced(function* (
  url: string,
): Effect.fn.Return<Coordinator, InputError, Scope.Scope> {
  const { client, name, queueOptions } = yield* connect(url);
  const lost = (why: string): Disconnected =>
    new Disconnected({ message: `Redis at ${name} ${why}` });
  const ask = <A>(command: () => Promise<A>): Effect.Effect<A, Disconnected> =>
    Effect.tryPromise({
      try: command,
      catch: (error) => lost(`failed (${troubleOf(error).cause})`),
    }).pipe(
      Effect.timeoutOrElse({
        duration: PATIENCE,
        orElse: () => Effect.fail(lost("stopped answering")),
      }),
    );

  const queue = new Queue<unknown, unknown>(QUEUE, queueOptions);
  const events = new QueueEvents(QUEUE, queueOptions);
  // A lost connection shows in the lease. After any other error, no more replies would be heard.
  const deaf = yield* Deferred.make<never, Disconnected>();
  queue.on("error", () => {}).setMaxListeners(0);
  events.setMaxListeners(0).on("error", (error) => {
    const { kind, cause } = troubleOf(error);
    if (kind !== "network") Deferred.doneUnsafe(deaf, Effect.fail(lost(`failed (${cause})`)));
  });
  yield* Effect.addFinalizer(() => briefly(() => Promise.all([events.close(), queue.close()])));

  const roster = ask(() => liveWorkers(client));
  // Released workers are on no roster. They show only in the list of clients, if this user may see it.
  const clients = ask(() => queue.getWorkersCount().catch(() => 0));
  const workers = Effect.flatMap(roster, ({ length }) =>
    length > 0 ? Effect.succeed(length) : clients,
  );
  yield* ask(() => events.waitUntilReady()).pipe(
    Effect.andThen(workers),
    Effect.map((count) => {
      const advice =
        count === 0
          ? " The search waits for one: start a worker with the same --redis, and any --plugin."
          : "";
      warn(`Redis at ${name}`, `${plural(count, "worker")} connected.${advice}`);
    }),
    Effect.ignore,
  );

  /** @param queued The numbers of a run's tasks that are in Redis. */
  const sendOnce = Effect.fnUntraced(function* (
    data: Task & typeof Envelope.Type,
    queued: Set<string>,
  ) {
    const [jobId, kept] = [randomUUID(), { age: KEPT / 1000 }];
    queued.add(jobId);
    const job = yield* ask(() =>
      queue.add(data.kind, data, { jobId, removeOnComplete: kept, removeOnFail: kept }),
    );
    const returned = yield* Effect.tryPromise({
      try: () => job.waitUntilFinished(events),
      catch: (cause) =>
        /^Missing key/.test(messageOf(cause))
          ? lost("has forgotten this search")
          : blame(`its task failed: ${messageOf(cause)}`),
    });
    yield* ask(() => queue.remove(jobId));
    queued.delete(jobId);
    return yield* decodeReply(TaskReply, returned);
  });

  const sendIn = (run: string, queued: Set<string>): QueueRun["send"] =>
    Effect.fnUntraced(function* ({ fields, jobClass }, task) {
      const data = { ...task, version: VERSION, run, fields, digest: digest(spell(jobClass)) };
      /** The first reply of each worker that has declined, which has its reason. */
      const declines = new Map<string, TaskReply>();
      for (;;) {
        let reply = yield* sendOnce({ ...data, declined: [...declines.keys()] }, queued);
        if (reply.declinedBy !== undefined) {
          if (!declines.has(reply.declinedBy)) declines.set(reply.declinedBy, reply);
          if ((yield* roster).some((worker) => !declines.has(worker))) continue;
          const all = [...declines.values()];
          reply = all.find(({ bounds }) => bounds) ?? all[0];
        }
        return reply.failure ? yield* failureOf(reply.failure) : reply;
      }
    });

  return {
    workers,
    run: Effect.fnUntraced(function* (job) {
      const [run, queued] = [randomUUID(), new Set<string>()];
      const renew = ask(() => client.pexpire(leaseKey(run), LEASE)).pipe(
        Effect.filterOrFail(
          (renewed) => renewed === 1,
          () => lost("has forgotten this search"),
        ),
        Effect.andThen(ask(() => client.pexpire(findsKey(run), LEASE))),
        Effect.delay(RENEWAL),
      );
      const waypoints = Effect.map(
        ask(() => client.hvals(waypointsKey(run))),
        (texts) => texts.flatMap((text) => Option.toArray(Schema.decodeOption(WaypointText)(text))),
      );
      // A task that a worker holds cannot be removed. That worker sees the lease gone, and does it.
      const tidy = (): Promise<unknown> =>
        Promise.all([
          client.del(leaseKey(run), findsKey(run), waypointsKey(run)),
          ...Array.from(queued, (jobId) => queue.remove(jobId)),
          client.pexpire(EVENTS_KEY, KEPT),
        ]);
      yield* ask(() => client.set(leaseKey(run), "", "PX", LEASE));
      const alive = Effect.raceFirst(Effect.forever(renew), Deferred.await(deaf));
      return yield* Effect.raceFirst(job({ send: sendIn(run, queued), waypoints }), alive).pipe(
        Effect.ensuring(briefly(tidy)),
      );
    }),
  };
});
