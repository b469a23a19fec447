import {
  flagsFor,
  jsonFlag,
  layOut,
  print,
  problemArgument,
  ratioFlag,
  statementOf,
  type Subcommand,
  textFlag,
  withParameters,
} from "@rhostar/io/command-line";
import { InputError, PROBLEM_FIELDS } from "@rhostar/core";
import { type Environments, refuseOverwriting } from "@rhostar/io";
import { longSearch, pathsIn, summarize } from "@rhostar/workers";
import { reportFlags, reportSearch, wantsReport } from "@rhostar/simulator";
import { Effect } from "effect";
import { Command } from "effect/cli";
import { questionFlags, runFlags, withRunOptions } from "../run-options.ts";
import { searchSummary } from "../search-summary.ts";

export function searchCommand(environments: Environments): Subcommand<"search"> {
  const fields = withParameters(PROBLEM_FIELDS, environments.plugins);
  const parameters = {
    problem: problemArgument,
    folder: textFlag(
      "out",
      "DIR",
      "The folder for certificates and checkpoints (default: rhostar-out)",
    ),
    asked: questionFlags,
    target: ratioFlag(
      "at-least",
      "Only decide whether the adversary can force this, and write its strategy",
    ),
    options: runFlags,
    reports: reportFlags,
    json: jsonFlag,
    flags: flagsFor(fields),
  };
  return Command.make(
    "search",
    parameters,
    Effect.fnUntraced(function* ({
      problem,
      folder,
      asked,
      target,
      options,
      reports,
      json,
      flags,
    }) {
      if ((asked.valueOnly || target) && wantsReport(reports)) {
        const source = target ? "--at-least" : "--value-only";
        const reason = "a report shows both proofs. Drop one of the two.";
        return yield* new InputError({ source, reason });
      }
      const statement = yield* statementOf(problem, fields, flags);
      const out = folder ?? (asked.valueOnly ? undefined : "rhostar-out");
      const certificates = out === undefined ? [] : Object.values(pathsIn(out));
      yield* refuseOverwriting([problem], [...certificates, reports.html, reports.svg]);

      const question = { ...asked, atLeast: target?.toFraction() };
      const outcome = yield* withRunOptions(environments, options, (all) =>
        longSearch(statement, question, out, all),
      );
      const { bounds, stop } = outcome;
      const entries = searchSummary(outcome, question, environments);
      if (bounds && !stop && wantsReport(reports)) {
        yield* reportSearch(reports, bounds, entries, environments.plugins);
      }
      const failed = target && !stop && !bounds?.lower;
      const summary = summarize(outcome, question, environments.plugins);
      yield* print({ json: summary, text: layOut(entries), failed, stopped: !!stop }, json);
    }),
  ).pipe(
    Command.withDescription(
      "Compute a near-optimal online algorithm, and prove bounds on its ratio",
    ),
    Command.withExamples([
      {
        command: "rhostar search --unrestricted --machines 8 --out eight",
        description: "A guarantee on every instance",
      },
      {
        command: "rhostar search --machines 2 --epsilon 1/2 --out two",
        description: "An endless class",
      },
      {
        command: "rhostar search --sizes 1,4 --max-jobs 3 --horizon 4",
        description: "A finite class",
      },
    ]),
  );
}
