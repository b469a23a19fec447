import { check } from "@rhostar/checker";
import { namedMachinesOf } from "@rhostar/codegen";
import { OBJECTIVE_FIELDS } from "@rhostar/core";
import {
  blame,
  type Environments,
  noteUnusedPlugins,
  printOutcomes,
  readJobText,
  refuseOverwriting,
  withSavedSetting,
  writeTexts,
} from "@rhostar/io";
import {
  flagsFor,
  jobsParameters,
  jsonFlag,
  layOut,
  machineFields,
  print,
  readJobs,
  statementOf,
  type Subcommand,
  textFlag,
} from "@rhostar/io/command-line";
import { adversaryIn } from "@rhostar/methods";
import {
  CLOSE_FIELDS,
  jobFieldsOn,
  machinesFor,
  machinesNamedBy,
  objectiveFor,
  readClosing,
  withDurations,
} from "@rhostar/simulation/replay";
import { Effect } from "effect";
import { Command } from "effect/cli";
import { filesOf, loadPolicies, policyFlags, trialsOf } from "../policies.ts";
import { jsonOf } from "../replay-json.ts";
import { reportSimulation } from "../report/simulation-report.ts";
import { reportFlags, wantsReport } from "../report/write.ts";
import { play, replayAll } from "../simulation.ts";

export function simulateCommand({ plugins }: Environments): Subcommand<"simulate"> {
  const fields = { ...CLOSE_FIELDS, ...OBJECTIVE_FIELDS, ...machineFields(plugins) };
  const parameters = {
    ...jobsParameters,
    choice: policyFlags,
    csv: textFlag("csv", "FILE.csv", "Write one row a job"),
    reports: reportFlags,
    json: jsonFlag,
    flags: flagsFor(fields),
  };
  return Command.make(
    "simulate",
    parameters,
    Effect.fnUntraced(function* ({ file, encoding, reading, choice, csv, reports, json, flags }) {
      yield* refuseOverwriting([file, ...filesOf(choice.names)], [csv, reports.html, reports.svg]);
      const text = yield* readJobText(file, encoding, reading);
      const certificate = yield* adversaryIn(text, file);
      const policies = yield* loadPolicies(choice, plugins);
      const named = certificate ? namedMachinesOf(certificate, plugins) : machinesNamedBy(policies);
      const given = yield* statementOf(undefined, fields, flags);
      const { close, rest: stated } = yield* readClosing(given, plugins, !!certificate);
      const statement = certificate ? stated : withSavedSetting(stated, text, file);
      const machines = yield* machinesFor(named, statement, plugins);
      if (!certificate) noteUnusedPlugins(plugins, statement, machines);
      const objective = yield* objectiveFor(statement, plugins, policies, certificate?.class);
      const open = yield* trialsOf(policies, choice, machines, objective);
      const trials = open.map((trial) => ({ ...trial, close }));

      const simulation = certificate
        ? yield* play(
            certificate,
            yield* Effect.mapError(check(certificate, plugins), blame(file)),
            trials,
          )
        : yield* Effect.gen(function* () {
            const list = yield* readJobs(text, file, jobFieldsOn(machines), reading);
            const jobs = yield* withDurations(list.jobs, machines, file);
            return { ...(yield* replayAll(jobs, trials, file)), inSeconds: list.inSeconds };
          });
      const { results, lists, entries } = simulation;
      if (csv) {
        yield* writeTexts({
          [csv]: printOutcomes(
            results.map((result, index) => ({ ...result, jobs: lists[index] })),
            machines.count,
          ),
        });
      }
      if (wantsReport(reports)) yield* reportSimulation(reports, file, simulation);
      yield* print(
        { json: json ? jsonOf(results, machines.count) : {}, text: layOut(entries) },
        json,
      );
    }, Effect.scoped),
  ).pipe(
    Command.withDescription(
      "Replay a job list, or play an adversary.json, against one or more policies",
    ),
    Command.withExamples([
      { command: "rhostar simulate jobs.csv --policy all --machines 2" },
      { command: "rhostar simulate rhostar-out/adversary.json --policy delayed-swpt" },
    ]),
  );
}
