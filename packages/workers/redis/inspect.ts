// Whether a server suits the queue. It may forbid every command that would tell, and serve well all the same.
import { messageOf } from "@rhostar/core";
import { Effect } from "effect";
import type { Redis } from "ioredis";
import { PATIENCE } from "./protocol.ts";

/** What a server says of itself, as far as it does. */
export interface ServerFacts {
  readonly version?: string;
  readonly evictionPolicy?: string;
  /** The queue cannot do without streams. A server that only imitates Redis may have them at any version. */
  readonly lacksStreams?: boolean;
}

/** Streams came with the first. BullMQ recommends the second. */
export const VERSIONS = { needed: "5.0", recommended: "6.2" };

/** Asks over a connection of its own, since a proxy may hang up on a command that it does not pass on. */
export function inspect(client: Redis): Effect.Effect<ServerFacts> {
  return Effect.acquireUseRelease(
    Effect.sync(() => client.duplicate({ retryStrategy: () => null }).on("error", () => {})),
    (own) =>
      Effect.promise(() => factsOf(own)).pipe(
        Effect.timeoutOrElse({ duration: PATIENCE, orElse: () => Effect.succeed({}) }),
      ),
    (own) => Effect.sync(() => own.disconnect()),
  );
}

async function factsOf(client: Redis): Promise<ServerFacts> {
  /** The word that follows a name in the reply to a command, whether that is a text or a list. */
  const ask = (name: string, command: string, ...args: string[]): Promise<string | undefined> =>
    client.call(command, args).then(
      (reply) => new RegExp(`\\b${name}[:,]([\\w.-]+)`).exec(String(reply))?.[1],
      () => undefined,
    );
  // Without arguments it adds nothing, and a server that knows it complains only of those.
  const complaint = await client.call("XADD").then(() => "", messageOf);
  return {
    lacksStreams: /unknown command/i.test(complaint),
    version: (await ask("redis_version", "INFO", "server")) ?? (await ask("version", "HELLO")),
    evictionPolicy:
      (await ask("maxmemory_policy", "INFO", "memory")) ??
      (await ask("maxmemory-policy", "CONFIG", "GET", "maxmemory-policy")),
  };
}

/** What the user should know of a server on which the queue can run. */
export function warningsOf({ version, evictionPolicy }: ServerFacts): string[] {
  const { needed, recommended } = VERSIONS;
  const isOld = version && version.localeCompare(recommended, "en", { numeric: true }) < 0;
  const risk = "drop tasks when its memory is full, and a search would then stop or wait for ever";
  return [
    isOld &&
      `its version is ${version}. The queue needs ${needed} or later, and is best run on ${recommended} or later.`,
    evictionPolicy === undefined
      ? `it does not tell its maxmemory-policy. Make sure that this is noeviction: otherwise it may ${risk}.`
      : evictionPolicy !== "noeviction" &&
        `its maxmemory-policy is ${evictionPolicy}, so it may ${risk}. Set it to noeviction.`,
  ].filter((warning) => typeof warning === "string");
}
