import { extname, join } from "node:path";
import { InputError, PROBLEM_FIELDS } from "@rhostar/core";
import { type Environments, printInstance, refuseOverwriting, writeTexts } from "@rhostar/io";
import {
  flagsFor,
  jsonFlag,
  positiveFlag,
  print,
  problemArgument,
  progressOnStderr,
  ratioFlag,
  statementOf,
  type Subcommand,
  textFlag,
  threadsFlag,
  withParameters,
} from "@rhostar/io/command-line";
import { beginStage } from "@rhostar/kernel";
import { readScope } from "@rhostar/simulation/audit";
import { refuseMisfit } from "@rhostar/simulation/replay";
import { auditOnThreads } from "@rhostar/workers";
import { Duration, Effect } from "effect";
import { Command, Flag } from "effect/cli";
import { auditMarkdown } from "../audit-markdown.ts";
import { auditOutput, judge, junitOf, worstOf } from "../audit-summary.ts";
import { filesOf, loadPolicies, policyFlags, trialsOf } from "../policies.ts";
import { loadRegressions, regressionFile } from "../regressions.ts";
import { reportAudit } from "../report/audit-report.ts";
import { reportFlags, wantsReport } from "../report/write.ts";

export function auditCommand({ plugins, sources }: Environments): Subcommand<"audit"> {
  const fields = withParameters(PROBLEM_FIELDS, plugins);
  const parameters = {
    problem: problemArgument,
    choice: policyFlags,
    rival: textFlag(
      "against",
      "POLICY",
      "Compare with this policy, in place of the offline optimum",
    ),
    limit: ratioFlag("max-ratio", "Exit with 1 if a ratio is above this"),
    seconds: positiveFlag(
      "time-limit",
      "SECONDS",
      "How long to search, for each policy (default: 8, unless the class is tried whole)",
    ),
    instances: positiveFlag(
      "instances",
      "N",
      "How many instances to try; unlike a time limit, it repeats exactly",
    ),
    threads: threadsFlag,
    out: Flag.String("out").pipe(
      Flag.withMetavar("FILE"),
      Flag.withDescription(
        "Where to save the worst instance, as .json or .csv (default: rhostar-out/worst.json)",
      ),
      Flag.withDefault("rhostar-out"),
    ),
    xml: textFlag("junit", "FILE.xml", "Write the result as JUnit XML"),
    summary: textFlag("summary", "FILE.md", "Write the result as Markdown, for a CI job's page"),
    regressions: textFlag(
      "regressions",
      "DIR",
      "Keep the worst instances here, and try those that are kept first",
    ),
    reports: reportFlags,
    json: jsonFlag,
    flags: flagsFor(fields),
  };
  return Command.make(
    "audit",
    parameters,
    Effect.fnUntraced(function* ({
      problem,
      choice,
      rival,
      seconds,
      instances,
      threads,
      out,
      xml,
      summary,
      regressions,
      reports,
      json,
      limit,
      flags,
    }) {
      const saved = extname(out) ? out : join(out, "worst.json");
      const rivals = rival === undefined ? [] : [rival];
      yield* refuseOverwriting(
        [problem, ...filesOf([...choice.names, ...rivals])],
        [saved, xml, summary, reports.html, reports.svg],
      );
      const statement = yield* statementOf(problem, fields, flags);
      const policies = yield* loadPolicies(choice, plugins);
      const others = yield* loadPolicies({ ...choice, names: rivals }, plugins, "--against");
      if (others.length !== rivals.length) {
        return yield* new InputError({ source: "--against", reason: "name one policy." });
      }
      const [against] = others;
      const named = [...policies, ...others];
      const scope = yield* readScope(statement, plugins, named);
      if (against) yield* refuseMisfit(against, scope.machines);
      const trials = yield* trialsOf(policies, choice, scope.machines, scope.objective);
      const kept =
        regressions === undefined ? undefined : yield* loadRegressions(regressions, scope);

      const [limits, { timeout }] = [{ seconds, instances }, choice];
      const request = { statement, scope, named, kept, limits, sources, threads, timeout };
      const auditOne = Effect.fnUntraced(function* (alone: (typeof trials)[number]) {
        const trial = { ...alone, against };
        yield* beginStage(`Auditing ${trial.policy.name}`);
        const [time, outcome] = yield* Effect.timed(auditOnThreads({ ...request, trial }));
        return judge(trial, outcome, scope, Duration.toSeconds(time), limit);
      });
      const judgements = yield* Effect.provide(Effect.forEach(trials, auditOne), progressOnStderr);

      const { jobs, offline = [] } = worstOf(judgements).json;
      const found = judgements.flatMap(({ json: own }) =>
        regressions === undefined || own.regression || (own.ratioValue ?? Infinity) <= 1
          ? []
          : [regressionFile(regressions, scope, own.jobs, own.offline ?? [])],
      );
      yield* writeTexts({
        [saved]: printInstance(
          scope.setting,
          jobs,
          offline,
          /\.csv$/i.test(saved) ? "csv" : "json",
        ),
        ...Object.fromEntries(found),
        ...(xml && { [xml]: junitOf(scope, judgements) }),
        ...(summary && { [summary]: auditMarkdown(scope.description, judgements) }),
      });
      if (wantsReport(reports)) yield* reportAudit(reports, scope.description, judgements);
      yield* print(auditOutput(scope, judgements, saved), json);
    }, Effect.scoped),
  ).pipe(
    Command.withDescription("Find a policy's worst instance, and fail if it is too bad"),
    Command.withExamples([
      {
        command:
          "rhostar audit --sizes 1,4 --max-jobs 3 --horizon 4 --policy delayed-swpt --max-ratio 2",
      },
      { command: "rhostar audit --machines 2 --policy ad-swpt" },
      { command: "rhostar audit --machines 2 --policy delayed-swpt --against wspt --max-ratio 3" },
    ]),
  );
}
