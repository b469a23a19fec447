import { setTimeout } from "node:timers/promises";
import { InputError } from "@rhostar/core";
import { warn } from "@rhostar/io";
import { Effect, type Scope } from "effect";
import { Redis, type RedisOptions } from "ioredis";
import { inspect, VERSIONS, warningsOf } from "./inspect.ts";
import { PATIENCE, PROBE_KEY } from "./protocol.ts";
import { troubleOf } from "./trouble.ts";
import { readUrl } from "./url.ts";

export interface Server {
  readonly client: Redis;
  /** Its host and port. Nothing else of the URL is ever shown, as it may hold a password. */
  readonly name: string;
  /** What each queue and worker is made with. */
  readonly queueOptions: { readonly connection: Redis; readonly skipVersionCheck: true };
}

/** BullMQ copies a client for its blocking commands, and leaves a copy open if it fails to start. */
class Client extends Redis {
  private readonly copies: Redis[] = [];

  override duplicate(options?: Partial<RedisOptions>): Redis {
    const copy = super.duplicate(options).on("error", () => {});
    this.copies.push(copy);
    return copy;
  }

  disconnectAll(): void {
    for (const client of [this, ...this.copies]) client.disconnect();
  }
}

/** The client's check of readiness and the queue's of the version are off: both fail if INFO is forbidden. */
const OPTIONS = {
  lazyConnect: true,
  enableReadyCheck: false,
  maxRetriesPerRequest: null,
  disconnectTimeout: 200,
};

/** The queue runs scripts that write. A server that answers PING may still refuse those. */
const PROBE = "return redis.call('SET', KEYS[1], '', 'PX', 1)";

/** Connects, or says why not. Once connected, a client reconnects for as long as it is open. */
export const connect = Effect.fnUntraced(function* (
  url: string,
): Effect.fn.Return<Server, InputError, Scope.Scope> {
  const address = yield* readUrl(url);
  const { hostname, port } = new URL(address);
  const name = `${hostname}:${port || 6379}`;
  const client = yield* Effect.acquireRelease(
    Effect.try({
      try: () => new Client(address, OPTIONS),
      catch: () => unusable(name, "the URL is malformed"),
    }),
    (open) => Effect.sync(() => open.disconnectAll()),
  );
  yield* Effect.callback<undefined, InputError>((resume) => {
    const fail = (error: unknown): void =>
      resume(Effect.fail(unusable(name, troubleOf(error).cause)));
    client.on("error", fail);
    client.eval(PROBE, 1, PROBE_KEY).then(() => resume(Effect.undefined), fail);
  }).pipe(
    Effect.timeoutOrElse({
      duration: PATIENCE,
      orElse: () => Effect.fail(unusable(name, "no answer")),
    }),
  );
  const facts = yield* inspect(client);
  if (facts.lacksStreams) {
    const reason = `Redis at ${name} has no streams (its version is ${facts.version ?? "unknown"}). The queue needs Redis ${VERSIONS.needed} or later, with XADD.`;
    return yield* new InputError({ source: "--redis", reason });
  }
  for (const warning of warningsOf(facts)) warn(`Redis at ${name}`, warning);
  return { client, name, queueOptions: { connection: client, skipVersionCheck: true } };
});

export function unusable(name: string, cause: string): InputError {
  const reason = `cannot use Redis at ${name} (${cause}). Check the URL, and that the server runs and lets this user write and run scripts.`;
  return new InputError({ source: "--redis", reason });
}

/** Tidying up must not hold up the end, even if the server is gone. */
export function briefly(tidy: () => Promise<unknown>): Effect.Effect<void> {
  return Effect.promise(() =>
    Promise.race([tidy().catch(() => {}), setTimeout(400, undefined, { ref: false })]),
  );
}
