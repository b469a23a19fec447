import { format, parseArgs } from "node:util";
import * as NodeChildProcessSpawner from "@effect/platform-node-shared/NodeChildProcessSpawner";
import * as NodeFileSystem from "@effect/platform-node-shared/NodeFileSystem";
import * as NodePath from "@effect/platform-node-shared/NodePath";
import * as NodeStdio from "@effect/platform-node-shared/NodeStdio";
import * as NodeTerminal from "@effect/platform-node-shared/NodeTerminal";
import { recoverInputError } from "@rhostar/core";
import { loadPlugins, printable } from "@rhostar/io";
import { type CommandFailure, EXIT } from "@rhostar/io/command-line";
import { VERSION } from "@rhostar/kernel";
import {
  auditCommand,
  playgroundCommand,
  policiesCommand,
  simulateCommand,
} from "@rhostar/simulator";
import { exhaustion } from "@rhostar/workers";
import { Console, Effect, Layer, Predicate } from "effect";
import { CliConfig, type CliError, Command, Flag, GlobalFlag } from "effect/cli";
import { boundsCommand } from "./commands/bounds.ts";
import { codegenCommand } from "./commands/codegen.ts";
import { constantsCommand } from "./commands/constants.ts";
import { environmentsCommand } from "./commands/environments.ts";
import { huntCommand } from "./commands/hunt.ts";
import { searchCommand } from "./commands/search.ts";
import { simplifyCommand } from "./commands/simplify.ts";
import { sweepCommand } from "./commands/sweep.ts";
import { verifyCommand } from "./commands/verify.ts";
import { workerCommand } from "./commands/worker.ts";
import { describeMistake } from "./mistake.ts";

const services = NodeChildProcessSpawner.layer.pipe(
  Layer.provideMerge(Layer.mergeAll(NodeFileSystem.layer, NodePath.layer)),
  Layer.merge(Layer.mergeAll(NodeStdio.layer, NodeTerminal.layer)),
  Layer.merge(CliConfig.layer({ builtIns: [GlobalFlag.Help, GlobalFlag.Version] })),
);

const pluginFlag = Flag.String("plugin").pipe(
  Flag.withMetavar("FILE|PACKAGE"),
  Flag.withDescription("Load more machine environments; may be given several times"),
  Flag.atLeast(0),
);

const dispatch = Effect.fnUntraced(function* (args: readonly string[]) {
  // Plugins come first, because their parameters are flags too.
  const options = { plugin: { type: "string", multiple: true } } as const;
  const { plugin = [] } = parseArgs({ args: [...args], options, strict: false }).values;
  const environments = yield* loadPlugins(plugin.filter(Predicate.isString));
  const commands = [
    searchCommand,
    verifyCommand,
    codegenCommand,
    simulateCommand,
    auditCommand,
    playgroundCommand,
    sweepCommand,
    huntCommand,
    boundsCommand,
    workerCommand,
    simplifyCommand,
    constantsCommand,
    environmentsCommand,
    policiesCommand,
  ];
  const rhostar = Command.make("rhostar").pipe(
    Command.withDescription("Near-optimal online scheduling algorithms, with checkable proofs"),
    Command.withSharedFlags({ plugin: pluginFlag }),
    Command.withSubcommands(commands.map((command) => command(environments))),
  );
  yield* Command.runWith(rhostar, { version: VERSION, renderErrors: false })(glueNegatives(args));
});

/** Runs one command line, and sets the exit code. */
export function run(args: readonly string[]): Promise<void> {
  // The parser prints the whole help before a mistake. Hold it back until it is known to be wanted.
  const help: string[] = [];
  const holdingBack = { ...console, log: (...parts: unknown[]) => help.push(format(...parts)) };
  const showHelp = Effect.sync(() => help.forEach((text) => process.stdout.write(`${text}\n`)));
  const complain = (complaint: string, exitCode: number): Effect.Effect<void> =>
    Effect.sync(() => {
      // A mistyped command line is quoted back, and may hold a password.
      const message = complaint.replace(/:\/\/.*@|(?<=password=)\S+/gs, (secret) =>
        secret.startsWith("://") ? "://…@" : "…",
      );
      process.stderr.write(`rhostar: ${printable(message)}\n`);
      if (args.includes("--json")) process.stdout.write(`${JSON.stringify({ error: message })}\n`);
      process.exitCode = exitCode;
    });

  return dispatch(args).pipe(
    recoverInputError,
    Effect.andThen(showHelp),
    Effect.catch((error) =>
      error._tag === "ShowHelp" && error.errors.length === 0
        ? showHelp
        : complain(...explain(error)),
    ),
    Effect.catchDefect((defect) => {
      const limit = exhaustion(defect);
      return limit ? complain(...explain(limit)) : Effect.die(defect);
    }),
    Effect.provideService(Console.Console, holdingBack),
    Effect.provide(services),
    Effect.runPromise,
  );
}

function explain(error: CommandFailure | CliError.CliError): [message: string, exitCode: number] {
  switch (error._tag) {
    case "InvalidCertificate":
    case "PolicyFailed":
      return [error.message, EXIT.failed];
    case "TooLarge":
      return [error.message, EXIT.limit];
    case "ShowHelp":
      return [describeMistake(error), EXIT.badInput];
    default:
      return [error.message, EXIT.badInput];
  }
}

/** Makes `--size-exponents -4,1` one word, which the parser would otherwise take for two flags. */
function glueNegatives(args: readonly string[]): string[] {
  const glued: string[] = [];
  for (const arg of args) {
    const isValue = /^-[\d.]/.test(arg) && /^--[^=]+$/.test(glued.at(-1) ?? "");
    glued.push(isValue ? `${glued.pop()}=${arg}` : arg);
  }
  return glued;
}
