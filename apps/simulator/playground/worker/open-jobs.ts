import { COMPLETION, plural } from "@rhostar/core";
import { BUILT_IN } from "@rhostar/env-built-in";
import { markup, parseJobs, withSavedSetting } from "@rhostar/io";
import { beginStage } from "@rhostar/kernel";
import { bestSchedule } from "@rhostar/simulation/optimum";
import {
  jobFieldsOn,
  machinesFor,
  objectiveFor,
  replay,
  rulePolicy,
  withDurations,
  workloadOf,
} from "@rhostar/simulation/replay";
import { Effect } from "effect";
import { optimumEntry, ratioText, settingEntries } from "../../replay-summary.ts";
import { MOST_MARKED } from "../../report/gantt.ts";
import { replayHeadline } from "../../report/headlines.ts";
import { factTable, jobSection, type Section, table } from "../../report/page.ts";
import { grouped } from "../../report/quantities.ts";
import { scheduleFigure } from "../../report/schedules.ts";
import { explainTrace } from "../../report/trace-sections.ts";
import type { FileOrder, FileView } from "../protocol.ts";
import { choiceOf, rulesFor, SEED, statementOf } from "./setting.ts";
import { NO_SOLVER, UNKNOWN_HINDSIGHT, unlessSolverNeeded } from "./solver.ts";

const USUAL_RULES = ["fifo", "spt", "wspt", "wsrpt", "delayed-swpt", "easy"];

/** Replays a job file under several rules, as `rhostar simulate` does. */
export const openJobs = Effect.fnUntraced(function* (
  text: string,
  { file: { name }, setting = {}, rules: wanted = [] }: FileOrder,
): Effect.fn.Return<FileView, Error> {
  const statement = withSavedSetting(statementOf(setting), text, name);
  const machines = yield* machinesFor(undefined, statement, BUILT_IN);
  const objective = yield* objectiveFor(statement, BUILT_IN, []);
  const list = yield* parseJobs(text, name, jobFieldsOn(machines));
  const jobs = yield* withDurations(list.jobs, machines, name);
  const { inSeconds = false } = list;

  const offered = rulesFor(machines);
  const chosen = offered.filter((rule) => wanted.includes(rule.name));
  const rules =
    chosen.length > 0 ? chosen : offered.filter((rule) => USUAL_RULES.includes(rule.name));
  const trials = rules.map((rule) => ({
    policy: rulePolicy(rule),
    machines,
    objective,
    seed: SEED,
    takesAllocations: true,
  }));

  yield* beginStage("Working out what hindsight can do");
  const workload = yield* unlessSolverNeeded(workloadOf(jobs, machines, name, objective));
  const results = yield* Effect.forEach(trials, (trial) =>
    Effect.andThen(
      beginStage(`Replaying ${plural(jobs.length, "job")} under ${trial.policy.name}`),
      replay(trial, workload ?? { ...UNKNOWN_HINDSIGHT, jobs }),
    ),
  );
  results.sort((a, b) => a.cost - b.cost);

  yield* beginStage("Drawing");
  const best = yield* bestSchedule(jobs, machines, name, objective);
  const title =
    machines.preemptive && machines.count > 1 ? "The best fixed priorities" : "With hindsight";
  const charts = [
    ...(best ? [{ title, segments: best }] : []),
    ...results.map(({ policy, segments, allocations }) => ({
      title: policy,
      segments,
      allocations,
    })),
  ];
  const trace =
    jobs.length > MOST_MARKED
      ? yield* explainTrace(jobs, results, machines.count, inSeconds)
      : undefined;
  const figure = yield* scheduleFigure({
    jobs,
    machines,
    objective,
    charts,
    inSeconds,
    focus: trace?.focus,
  });
  const rows = results.map((own) => [
    own.policy + (own.expected ? " (mean)" : ""),
    grouped(own.cost),
    ratioText(own),
  ]);
  const sections: Section[] = trace
    ? [...trace.sections, ["The busiest stretch", figure]]
    : [
        ["Side by side", table(["Rule", "Cost", "Ratio to hindsight"], rows)],
        ["Schedules", figure],
        jobSection("Jobs", jobs),
      ];
  const facts = [...settingEntries(trials[0]), ...(workload ? [optimumEntry(results[0])] : [])];
  return {
    headline: (trace?.headline ?? replayHeadline(results)).text,
    notes: [...list.notes, ...(workload ? [] : [NO_SOLVER])],
    body: markup`${sections.map(([heading, body]) => markup`<h3>${heading}</h3>${body}`)}${factTable(facts)}`,
    replayed: {
      setting: {
        machines: machines.count,
        preemptive: machines.preemptive,
        objective: (objective ?? COMPLETION).name,
      },
      rules: rules.map((rule) => rule.name),
      offered: offered.map(choiceOf),
    },
  };
});
