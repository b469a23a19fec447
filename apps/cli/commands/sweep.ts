import { join } from "node:path";
import {
  flagsFor,
  jsonFlag,
  outFlag,
  print,
  problemArgument,
  statementOf,
  type Subcommand,
  withParameters,
} from "@rhostar/io/command-line";
import { PROBLEM_FIELDS } from "@rhostar/core";
import { type Environments, refuseOverwriting, writeTexts } from "@rhostar/io";
import { redisSolver, sweep } from "@rhostar/workers";
import { Effect } from "effect";
import { Command } from "effect/cli";
import { questionFlags, runFlags, withRunOptions } from "../run-options.ts";
import { sweepCsv, sweepOutput, sweepPlot } from "../sweep-summary.ts";

export function sweepCommand(environments: Environments): Subcommand<"sweep"> {
  const fields = withParameters(PROBLEM_FIELDS, environments.plugins);
  const parameters = {
    problem: problemArgument,
    out: outFlag("The folder for sweep.csv, sweep.svg and a folder a combination"),
    question: questionFlags,
    options: runFlags,
    json: jsonFlag,
    flags: flagsFor(fields),
  };
  return Command.make(
    "sweep",
    parameters,
    Effect.fnUntraced(function* ({ problem, out, question, options, json, flags }) {
      const files = { csv: join(out, "sweep.csv"), plot: join(out, "sweep.svg") };
      yield* refuseOverwriting([problem], Object.values(files));
      const statement = yield* statementOf(problem, fields, flags, "several");
      const { redis } = options;
      const rows = yield* withRunOptions(environments, options, (all) =>
        sweep(
          statement,
          question,
          out,
          all,
          redis === undefined ? undefined : redisSolver(redis, question, all),
        ),
      );
      yield* writeTexts({ [files.csv]: sweepCsv(rows), [files.plot]: yield* sweepPlot(rows) });
      yield* print(sweepOutput(rows, files), json);
    }),
  ).pipe(
    Command.withDescription(
      "Search every combination of a problem's lists of values, and plot the bounds",
    ),
    Command.withExamples([
      { command: "rhostar sweep --epsilon 1,1/2,1/4 --machines 1,2 --out shrinking" },
    ]),
  );
}
