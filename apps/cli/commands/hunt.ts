import {
  COMPLETION,
  describeRatio,
  FINITE_FIELDS,
  MACHINE_FIELDS,
  OBJECTIVE_FIELDS,
  PROBLEM_FIELDS,
} from "@rhostar/core";
import { type Environments, refuseOverwriting } from "@rhostar/io";
import {
  boundEntries,
  type CommandOutput,
  countFlag,
  type Entry,
  flagsFor,
  jsonFlag,
  layOut,
  outFlag,
  positiveFlag,
  print,
  problemArgument,
  seedFlag,
  shell,
  statementOf,
  type Subcommand,
  switchFlag,
  toPaste,
  withParameters,
  threadsFlag,
} from "@rhostar/io/command-line";
import { assumptionBehind, describeClass, objectiveOf, spellRatio } from "@rhostar/methods";
import { type HuntOutcome, longHunt, pathsIn } from "@rhostar/workers";
import { Effect } from "effect";
import { Command, Flag } from "effect/cli";
import { memoryFlag, runFlags, withRunOptions } from "../run-options.ts";

export function huntCommand(environments: Environments): Subcommand<"hunt"> {
  const { randomized, maxJobs } = PROBLEM_FIELDS;
  const fields = withParameters(
    { ...MACHINE_FIELDS, randomized, maxJobs, ...FINITE_FIELDS, ...OBJECTIVE_FIELDS },
    environments.plugins,
  );
  const parameters = {
    problem: problemArgument,
    out: outFlag("The folder for adversary.json"),
    seconds: positiveFlag(
      "time-limit",
      "SECONDS",
      "How long to hunt (default: 60, unless --trials is given)",
    ),
    megabytes: memoryFlag,
    threads: threadsFlag,
    redis: runFlags.redis,
    settings: {
      trials: countFlag(
        "trials",
        1e9,
        "How many classes or changes to try; unlike a time limit, it repeats exactly",
      ).pipe(Flag.withDefault(Infinity)),
      seed: seedFlag,
      unweighted: switchFlag("unweighted", "Give every job the weight 1"),
    },
    json: jsonFlag,
    flags: flagsFor(fields),
  };
  return Command.make(
    "hunt",
    parameters,
    Effect.fnUntraced(function* ({ problem, out, seconds, settings, json, flags, ...resources }) {
      yield* refuseOverwriting([problem], [pathsIn(out).adversary]);
      const statement = yield* statementOf(problem, fields, flags);
      const limits = {
        seconds: seconds ?? (settings.trials < Infinity ? undefined : 60),
        ...resources,
      };
      const outcome = yield* withRunOptions(environments, limits, (options) =>
        longHunt(statement, settings, out, options),
      );
      yield* print(describe(outcome, settings.seed, environments), json);
    }),
  ).pipe(
    Command.withDescription("Look for a high lower bound that binds all algorithms"),
    Command.withExamples([
      { command: "rhostar hunt --machines 2 --time-limit 30 --seed 1 --out two" },
    ]),
  );
}

function describe(
  { best, found, stop, file }: HuntOutcome,
  seed: string,
  { plugins, sources }: Environments,
): CommandOutput {
  // Most hunts never end by themselves, so a time limit is no failure.
  const stopped = !best || (stop !== undefined && stop.by !== "time");
  const entries: Entry[] = best
    ? [["Class", describeClass(best.problem.jobClass)], ...boundEntries(best)]
    : [];
  const assumption = best && assumptionBehind(best, plugins);
  if (assumption) entries.unshift(["Assumed", assumption]);
  if (stopped) {
    entries.push([
      "Stopped",
      `${stop?.why ?? "The trials are over"}.${best ? "" : " No bound above 1 was found by then."}`,
    ]);
  }
  if (best) {
    const reached = found?.lower ? describeRatio(found.lower, "lower") : "no bound";
    const origin =
      best === found
        ? `In trial ${best.trial} with seed ${seed}.`
        : `By an earlier run, whose certificate is kept. This hunt reached ${reached}.`;
    entries.push(
      ["Found", origin],
      [
        "Checked",
        `The proof was checked in exact arithmetic${"model" in best.problem.jobClass ? ", for this model" : ""}.`,
      ],
      ["Files", [`${file} (the adversary's strategy)`]],
      ["Next", toPaste(shell`rhostar simulate ${file} --policy all`, sources)],
    );
  }
  const json = {
    assumption,
    status: stopped ? "stopped" : "done",
    stoppedBy: stop?.by,
    lower: best?.lower ? spellRatio(best.lower) : null,
    objective: best && (objectiveOf(best.problem.jobClass) ?? COMPLETION).name,
    lowerBinds: "all",
    checked: best !== undefined,
    trial: best?.trial ?? null,
    class: best && describeClass(best.problem.jobClass),
    problem: best?.problem.fields,
    files: best && { adversary: file },
  };
  return { json, text: layOut(entries), stopped };
}
