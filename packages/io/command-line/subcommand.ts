import type { InvalidCertificate } from "@rhostar/checker";
import type { InputError } from "@rhostar/core";
import type { TooLarge } from "@rhostar/kernel";
import type { PolicyFailed } from "@rhostar/simulation/replay";
import type { FileSystem } from "effect";
import type { Command } from "effect/cli";

/** Every way in which a command is expected to fail. */
export type CommandFailure = InputError | InvalidCertificate | PolicyFailed | TooLarge;

export type Subcommand<Name extends string> = Command.Command<
  Name,
  never,
  object,
  CommandFailure,
  FileSystem.FileSystem
>;
