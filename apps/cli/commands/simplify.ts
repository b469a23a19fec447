import { type Environments, readJobText } from "@rhostar/io";
import {
  figure,
  flagsFor,
  jobsParameters,
  jsonFlag,
  machineFields,
  print,
  readJobs,
  statementOf,
  type Subcommand,
  tabulate,
} from "@rhostar/io/command-line";
import { trackAll } from "@rhostar/simulation/optimum";
import { jobFieldsOn, readPlainMachines, withDurations } from "@rhostar/simulation/replay";
import { type Simplification, simplify } from "@rhostar/simulation/simplify";
import { Effect } from "effect";
import { Command } from "effect/cli";
import { EPSILON_FIELD, readConstants } from "./constants.ts";

export function simplifyCommand({ plugins }: Environments): Subcommand<"simplify"> {
  const fields = { ...machineFields(plugins), ...EPSILON_FIELD };
  return Command.make(
    "simplify",
    { ...jobsParameters, json: jsonFlag, flags: flagsFor(fields) },
    Effect.fnUntraced(function* ({ file, encoding, reading, json, flags }) {
      const statement = yield* statementOf(undefined, fields, flags);
      const machines = yield* readPlainMachines(statement, plugins);
      const constants = yield* readConstants(statement, machines.count);
      const list = yield* readJobs(
        yield* readJobText(file, encoding, reading),
        file,
        jobFieldsOn(machines),
        reading,
      );
      const jobs = yield* trackAll(yield* withDurations(list.jobs, machines, file), machines, file);
      const result = yield* simplify(jobs, machines, constants);
      yield* print({ json: result, text: summary(result) }, json);
    }),
  ).pipe(
    Command.withDescription(
      "Apply the paper's simplifications to a job list, and show each one's effect",
    ),
    Command.withExamples([{ command: "rhostar simplify jobs.csv --epsilon 1/4 --machines 2" }]),
  );
}

function summary({ steps, rule, scheduleSteps, restored }: Simplification): string {
  const onJobs = steps.map(({ name, lemmas, changed, jobs, machines, optimum, lowerBound }) => {
    const best = optimum === null ? `at least ${figure(lowerBound)}` : figure(optimum);
    return [name, lemmas, `${changed}`, `${jobs}`, `${machines}`, best];
  });
  const onSchedule = scheduleSteps.map(({ name, lemmas, cost }) => [name, lemmas, figure(cost)]);
  return [
    tabulate([["Step on the jobs", "Lemmas", "Changed", "Jobs", "Machines", "Optimum"], ...onJobs]),
    tabulate([[`Step on ${rule}'s schedule`, "Lemmas", "Cost"], ...onSchedule]),
    `Turned back into a schedule of the given jobs, that costs ${figure(restored.cost)}.\n--json has the simplified jobs and that schedule.`,
  ].join("\n\n");
}
