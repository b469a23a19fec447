import { type Subcommand, threadsFlag } from "@rhostar/io/command-line";
import type { Environments } from "@rhostar/io";
import { defaultMegabytes, redisWorker } from "@rhostar/workers";
import { Effect } from "effect";
import { Command, Flag } from "effect/cli";
import { interruption, memoryFlag } from "../run-options.ts";

export function workerCommand(environments: Environments): Subcommand<"worker"> {
  const parameters = {
    redis: Flag.String("redis").pipe(
      Flag.withMetavar("URL"),
      Flag.withDescription("The server to take tasks from"),
    ),
    threads: threadsFlag,
    megabytes: memoryFlag,
  };
  return Command.make(
    "worker",
    parameters,
    Effect.fnUntraced(function* ({ redis, threads, megabytes = defaultMegabytes() }) {
      const signal = yield* interruption;
      const ended = Effect.callback((resume) =>
        signal.addEventListener("abort", () => resume(Effect.void)),
      );
      const serving = redisWorker(redis, { environments, threads, megabytes });
      yield* Effect.raceFirst(serving, ended);
    }, Effect.scoped),
  ).pipe(
    Command.withDescription("Do the tasks of searches and sweeps on other machines, until stopped"),
    Command.withExamples([{ command: "rhostar worker --redis redis://localhost:6379" }]),
  );
}
