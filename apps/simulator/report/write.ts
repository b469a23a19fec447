import { type AdversaryCertificate, isUnrestricted, parseCertificate } from "@rhostar/checker";
import { exact, type Objective } from "@rhostar/core";
import { writeTexts } from "@rhostar/io";
import { type Entry, textFlag } from "@rhostar/io/command-line";
import { adversaryIn, type BoundsSoFar, firstPlay, methodOf, objectiveOf } from "@rhostar/methods";
import type { Plugin } from "@rhostar/plugin/environment";
import { hasModel, type Job, type Machines } from "@rhostar/runtime";
import { worstFound, shapeOf } from "@rhostar/simulation/audit";
import { bestSchedule, costUnder } from "@rhostar/simulation/optimum";
import {
  duel,
  machinesIn,
  policyOfMap,
  type Replay,
  run,
  segmentsOn,
  type Trial,
} from "@rhostar/simulation/replay";
import { Effect, Result } from "effect";
import { type Judgement, worstOf } from "../audit-summary.ts";
import type { Simulation } from "../simulation.ts";
import { type Chart, gantt, type GanttOptions, MOST_MACHINES, MOST_MARKED } from "./gantt.ts";
import { auditHeadline, duelHeadline, replayHeadline } from "./headlines.ts";
import { figureOf, htmlPage, type Page, type Section } from "./page.ts";
import { grouped, withGroupedDigits } from "./quantities.ts";
import { stepsOf } from "./steps.ts";
import { explainTrace } from "./trace-sections.ts";

export const reportFlags = {
  html: textFlag("report", "FILE.html", "Write a report that needs no network"),
  svg: textFlag("svg", "FILE.svg", "Write the Gantt charts alone"),
};

export interface ReportPaths {
  readonly html?: string;
  readonly svg?: string;
}

export function wantsReport({ html, svg }: ReportPaths): boolean {
  return html !== undefined || svg !== undefined;
}

interface Report extends Pick<Page, "title" | "adversary" | "headline" | "steps">, GanttOptions {
  /** Those above the schedules, which explain a long trace in place of a list of its jobs. */
  readonly sections?: readonly Section[];
  readonly entries: readonly Entry[];
  readonly jobs: readonly Job[];
  readonly machines: Machines;
  readonly ownRules?: boolean;
  readonly objective?: Objective;
  readonly charts: readonly (Chart & Pick<Replay, "allocations">)[];
}

const writeReport = Effect.fnUntraced(function* ({ html, svg }: ReportPaths, report: Report) {
  const { entries, jobs, charts } = report;
  const { count, speeds, preemptive } = report.machines;
  const costed = charts.map(({ title, segments, allocations }) => ({
    title: `${title}: cost ${grouped(costUnder(report.objective, jobs, allocations ?? segments, report.machines))}`,
    segments: allocations
      ? [...segmentsOn(allocations, count, Math.min(count, MOST_MACHINES))]
      : segments,
  }));
  const chart = yield* gantt(costed, count, jobs, report);
  const heading = report.sections ? "The busiest stretch" : "Schedules";
  const sections = [...(report.sections ?? [])];
  if (charts.length > 0) sections.push([heading, figureOf(chart)]);
  // What is published of plain machines and completion times says nothing of others.
  const machines =
    hasModel(report.machines) || report.ownRules || report.objective
      ? undefined
      : { machines: count, speeds: speeds?.map(exact) ?? null, preemptive };
  const page = (): string =>
    htmlPage({
      ...report,
      facts: entries.map((entry) => entry.flat()),
      jobs: report.sections ? [] : jobs,
      sections,
      machines,
    });
  yield* writeTexts({ ...(html && { [html]: page() }), ...(svg && { [svg]: `${chart.text}\n` }) });
});

/** How many instances a report tries for a picture, where there is no adversary to play. */
const INSTANCES = 300;

/** The bounds, the strategy, and how the strategy fares against the map. */
export const reportSearch = Effect.fnUntraced(function* (
  paths: ReportPaths,
  { checked, proofs }: BoundsSoFar,
  entries: readonly Entry[],
  plugins: readonly Plugin[],
) {
  const map = yield* parseCertificate(proofs?.map ?? "", "map.json");
  const adversary = yield* adversaryIn(proofs?.adversary ?? "", "adversary.json");
  if (map.format !== "rhostar-map") return yield* Effect.die("A search writes a map to map.json");
  const machines = yield* machinesIn(map, plugins);
  const trial = {
    policy: policyOfMap("the map", map, plugins),
    machines,
    objective: objectiveOf(map.class),
    seed: "",
  };
  // The simulator cannot run a map under a plugin's own rules, so only hindsight is drawn then.
  const { jobs, offline } =
    !checked && adversary?.kind === "adversary"
      ? firstPlay(adversary, machines)
      : yield* hardInstance(trial, adversary);
  const title = `The map, ${adversary ? "against the adversary" : "on a hard instance"}`;
  const online = checked ? [{ title, segments: (yield* run(trial, jobs)).segments }] : [];
  yield* writeReport(paths, {
    title: isUnrestricted(map)
      ? "An online algorithm for every instance"
      : "A near-optimal online algorithm",
    entries: entries.filter(([label]) => label !== "Next"),
    jobs,
    machines,
    ownRules: !checked,
    objective: trial.objective,
    adversary: adversary?.kind === "distribution" ? undefined : adversary,
    charts: [...online, { title: "With hindsight", segments: offline }],
  });
});

const hardInstance = Effect.fnUntraced(function* (trial: Trial, adversary?: AdversaryCertificate) {
  if (adversary?.kind === "distribution") {
    return methodOf(adversary).draws(adversary, trial.machines)[0];
  }
  if (adversary) return yield* duel(adversary, trial);
  const { jobs, offline } = yield* worstFound(
    trial,
    { shape: shapeOf(trial.machines) },
    { instances: INSTANCES },
  );
  return { jobs, offline: offline.segments };
});

/** The schedules of all policies that got the first one's jobs, above the best offline one. */
export const reportSimulation = Effect.fnUntraced(function* (
  paths: ReportPaths,
  file: string,
  { machines, objective }: Trial,
  { results, lists, entries, adversary, inSeconds = false }: Simulation & GanttOptions,
) {
  const [jobs] = lists;
  const charts: Report["charts"][number][] = results
    .filter((_, index) => lists[index] === jobs)
    .map(({ policy, segments, allocations }) => ({ title: policy, segments, allocations }));
  const segments = yield* bestSchedule(jobs, machines, file, objective);
  const title =
    machines.preemptive && machines.count > 1 ? "The best fixed priorities" : "The optimum";
  if (segments) charts.push({ title, segments });
  const facts = entries
    .filter(([label]) => label !== "Schedule" && label !== "Play")
    .map(([label, ...said]): Entry => [
      label,
      ...(label === "Policies" ? said : said.flat().map(withGroupedDigits)),
    ]);
  const report = {
    title: `Simulation of ${file}`,
    entries: facts,
    jobs,
    machines,
    objective,
    charts,
    inSeconds,
  };
  if (adversary) {
    const play = entries
      .find(([label]) => label === "Play")
      ?.slice(1)
      .flat();
    const steps = play ?? stepsOf(jobs, results[0].segments);
    yield* writeReport(paths, { ...report, headline: duelHeadline(results), steps, adversary });
  } else if (entries.some(([label]) => label === "Adversary")) {
    yield* writeReport(paths, { ...report, headline: duelHeadline(results) });
  } else if (jobs.length <= MOST_MARKED) {
    yield* writeReport(paths, { ...report, headline: replayHeadline(results) });
  } else {
    yield* writeReport(paths, {
      ...report,
      ...(yield* explainTrace(jobs, results, machines.count, inSeconds)),
      entries: facts.filter(([label]) => label !== "Policies"),
    });
  }
});

/** Every judgement, and the schedules of the worst. */
export const reportAudit = Effect.fnUntraced(function* (
  paths: ReportPaths,
  description: string,
  judgements: readonly Judgement[],
) {
  const { trial, outcome } = worstOf(judgements);
  const { jobs } = Result.merge(outcome);
  const charts = Result.isFailure(outcome)
    ? []
    : [
        { title: trial.policy.name, segments: outcome.success.schedule },
        {
          title: trial.against?.name ?? "With hindsight",
          segments: outcome.success.offline.segments,
        },
      ];
  yield* writeReport(paths, {
    title: `Audit of ${judgements.map((judgement) => judgement.trial.policy.name).join(", ")}`,
    headline: auditHeadline(judgements),
    steps: stepsOf(jobs, charts.at(0)?.segments ?? []),
    entries: [["Class", description], ...judgements.flatMap(({ entries }) => entries)],
    jobs,
    machines: trial.machines,
    objective: trial.objective,
    charts,
  });
});
