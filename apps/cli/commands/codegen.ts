import { compileFile, type Environments } from "@rhostar/io";
import {
  type CommandOutput,
  coverageEntry,
  jsonFlag,
  layOut,
  print,
  shell,
  type Subcommand,
  switchFlag,
  toPaste,
} from "@rhostar/io/command-line";
import { upperCoversOf } from "@rhostar/methods";
import { Effect } from "effect";
import { Argument, Command, Flag } from "effect/cli";

export function codegenCommand({ plugins, sources }: Environments): Subcommand<"codegen"> {
  const parameters = {
    map: Argument.String("map").pipe(Argument.withDescription("A map.json")),
    out: Flag.String("out").pipe(
      Flag.withMetavar("FILE.ts"),
      Flag.withDescription("The module to write"),
    ),
    pool: switchFlag("pool", "Add createPool(), which runs asynchronous tasks"),
    check: switchFlag("check", "Write nothing; exit with 1 unless the module is up to date"),
    json: jsonFlag,
  };
  return Command.make(
    "codegen",
    parameters,
    Effect.fnUntraced(function* ({ map, out, pool, check, json }) {
      const { jobClass, upToDate } = yield* compileFile({ map, out, pool, check }, plugins);
      if (check) return yield* print(compared(map, out, pool, upToDate), json);
      const text = layOut([
        ["Wrote", [`${out}, which imports nothing. Its header states the guarantee.`]],
        coverageEntry(jobClass),
        [
          "Next",
          toPaste(shell`rhostar audit --policy ${out}`, sources),
          "That looks for its worst case on any jobs. To replay your own, give simulate a job file and the same flags.",
        ],
      ]);
      yield* print({ json: { file: out, upperCovers: upperCoversOf(jobClass) }, text }, json);
    }),
  ).pipe(
    Command.withDescription("Check a map, and compile it into a standalone TypeScript dispatcher"),
    Command.withExamples([
      { command: "rhostar codegen rhostar-out/map.json --out dispatcher.ts" },
      { command: "rhostar codegen rhostar-out/map.json --pool --out pool.ts" },
    ]),
  );
}

function compared(map: string, out: string, pool: boolean, upToDate: boolean): CommandOutput {
  const text = upToDate
    ? `${out} is up to date.`
    : `${out} is missing, or is not what ${map} compiles to${pool ? " with --pool" : ""}. Run again without --check.`;
  return { json: { file: out, upToDate }, text, failed: !upToDate };
}
