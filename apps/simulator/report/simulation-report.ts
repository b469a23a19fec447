import type { AdversaryCertificate } from "@rhostar/checker";
import { markup } from "@rhostar/io";
import type { Entry } from "@rhostar/io/command-line";
import { methodOf } from "@rhostar/methods";
import { bestSchedule } from "@rhostar/simulation/optimum";
import { duel, type Trial } from "@rhostar/simulation/replay";
import { Effect } from "effect";
import { ratioText, resultEntries } from "../replay-summary.ts";
import type { Simulation } from "../simulation.ts";
import { type GanttOptions, MOST_MARKED } from "./gantt.ts";
import { duelHeadline, replayHeadline } from "./headlines.ts";
import {
  factTable,
  jobSection,
  type Page,
  paragraphs,
  publishedOn,
  type Section,
  stepList,
  table,
} from "./page.ts";
import { costIn, describeUnits, movesOf, scaleMoves, tellPlay } from "./play.ts";
import { grouped } from "./quantities.ts";
import { scheduleFigure, type Schedules } from "./schedules.ts";
import { strategySection } from "./strategy.ts";
import { explainTrace } from "./trace-sections.ts";
import { type ReportPaths, writeReport } from "./write.ts";

/** The entries that the sections stand in for, beside those on a single result. */
const SHOWN_APART = ["Schedule", "Play", "Policies", "Units"];

/** A section for each policy. The chart alone has all that got the first one's jobs. */
export const reportSimulation = Effect.fnUntraced(function* (
  paths: ReportPaths,
  file: string,
  { trials, results, lists, entries, adversary, inSeconds = false }: Simulation & GanttOptions,
) {
  const [{ machines, objective }] = trials;
  const units = adversary && methodOf(adversary).units(adversary);
  const show = units ? costIn(units) : grouped;
  const title =
    machines.preemptive && machines.count > 1 ? "The best fixed priorities" : "The optimum";
  const optima = new Map<Schedules["jobs"], Schedules["charts"]>();
  for (const jobs of new Set(lists)) {
    const segments = yield* bestSchedule(jobs, machines, file, objective);
    const trial = trials[lists.indexOf(jobs)];
    optima.set(jobs, segments ? [{ title, segments }] : yield* ownSchedule(adversary, trial, jobs));
  }
  const schedulesOf = (jobs: Schedules["jobs"], shown: typeof results): Schedules => ({
    jobs,
    machines,
    objective,
    units,
    inSeconds,
    charts: [
      ...shown.map(({ policy, segments, allocations }) => ({
        title: policy,
        segments,
        allocations,
      })),
      ...(optima.get(jobs) ?? []),
    ],
  });
  const [jobs] = lists;
  const trace =
    !adversary && jobs.length > MOST_MARKED
      ? yield* explainTrace(jobs, results, machines.count, inSeconds)
      : undefined;
  const together = {
    ...schedulesOf(
      jobs,
      results.filter((_, index) => lists[index] === jobs),
    ),
    focus: trace?.focus,
  };

  const policySection = Effect.fnUntraced(function* (index: number): Effect.fn.Return<Section> {
    const [result, own] = [results[index], lists[index]];
    const isDrawn = adversary?.kind === "distribution";
    const facts: Entry[] = isDrawn
      ? [
          [
            "Mean cost",
            `${show(result.cost)}, against ${show(result.lowerBound)} for the adversary's schedules`,
          ],
          ["Ratio", `${ratioText(result)}, between those means`],
        ]
      : resultEntries(result, trials[index], own.length, show);
    const moves = result.moves ?? (isDrawn ? movesOf(own, result.segments) : []);
    const steps = units ? stepList(tellPlay(scaleMoves(moves, units))) : "";
    const figure = trace ? "" : yield* scheduleFigure(schedulesOf(own, [result]));
    const note = isDrawn
      ? "This is the likeliest of the instances that the adversary may draw."
      : undefined;
    return [
      `Policy ${result.policy}`,
      markup`${paragraphs(note)}${figure}${steps}${factTable(facts)}`,
    ];
  });

  const page = Effect.gen(function* (): Effect.fn.Return<Page> {
    const single = resultEntries(results[0], trials[0], jobs.length);
    const told = [...SHOWN_APART, ...single.map(([label]) => label)];
    const sections: Section[] = [];
    if (trace) {
      sections.push(...trace.sections, ["The busiest stretch", yield* scheduleFigure(together)]);
    } else if (results.length > 1) {
      const rows = results.map((own) => [
        own.policy + (own.expected ? " (mean)" : ""),
        show(own.cost),
        ratioText(own),
      ]);
      const note =
        adversary && adversary.kind !== "distribution"
          ? "The adversary answers each policy with other jobs, so compare the ratios, not the costs."
          : undefined;
      sections.push([
        "Side by side",
        markup`${paragraphs(note)}${table(["Policy", "Cost", "Ratio"], rows)}`,
      ]);
    }
    sections.push(...(yield* Effect.forEach(results, (_, index) => policySection(index))));
    if (adversary) sections.push(strategySection(adversary, machines));
    else if (!trace) sections.push(jobSection("Jobs", jobs));
    return {
      title: `Simulation of ${file}`,
      headline:
        trace?.headline ??
        (adversary
          ? duelHeadline(results, adversary, units && describeUnits(units))
          : replayHeadline(results)),
      sections,
      facts: entries.filter(([label]) => !told.includes(label)),
      machines: publishedOn(trials[0]),
    };
  });
  yield* writeReport(paths, page, together);
});

/** The adversary's schedule for jobs whose optimum is out of reach, if a second play ends in the same jobs. */
const ownSchedule = Effect.fnUntraced(function* (
  adversary: AdversaryCertificate | undefined,
  trial: Trial,
  jobs: Schedules["jobs"],
) {
  if (!adversary) return [];
  const again =
    adversary.kind === "distribution"
      ? methodOf(adversary).draws(adversary, trial.machines)[0]
      : yield* duel(adversary, trial);
  const isSame = JSON.stringify(again.jobs) === JSON.stringify(jobs);
  return isSame ? [{ title: "The adversary's schedule", segments: again.offline }] : [];
});
