import { type Markup, markup } from "@rhostar/io";
import { PLAIN_UNITS } from "@rhostar/methods";
import type { SeriesStep } from "@rhostar/simulation/audit";
import { Effect, Result } from "effect";
import { type Judgement, worstOf } from "../audit-summary.ts";
import { auditHeadline } from "./headlines.ts";
import {
  factTable,
  jobSection,
  paragraphs,
  publishedOn,
  type Section,
  stepList,
  table,
} from "./page.ts";
import { movesOf, runsOf, tellPlay, tellTraits } from "./play.ts";
import { readable, rounded, withReadableNumbers } from "./quantities.ts";
import { scheduleFigure, type Schedules } from "./schedules.ts";
import { type ReportPaths, writeReport } from "./write.ts";

/** The entries of a judgement that its section shows in a form of its own. */
const SHOWN_APART = ["Policy", "Against", "Cause", "Instance", "Growth"];

/** A section for each policy. The chart alone is of the worst. */
export const reportAudit = Effect.fnUntraced(function* (
  paths: ReportPaths,
  description: string,
  judgements: readonly Judgement[],
) {
  const worst = worstOf(judgements);
  const page = Effect.gen(function* () {
    const names = judgements.map(({ trial }) => trial.policy.name).join(", ");
    const sections = yield* Effect.forEach(judgements, (own) =>
      policySection(own, judgements.length > 1),
    );
    const { jobs } = Result.merge(worst.outcome);
    return {
      title: `Audit of ${names}${againstOf(worst)}`,
      headline: auditHeadline(judgements),
      sections: [
        ...sections,
        jobSection(`The saved instance, of ${worst.trial.policy.name}`, jobs),
      ],
      facts: [["Class", description] as const],
      machines: publishedOn(worst.trial),
    };
  });
  yield* writeReport(paths, page, schedulesOf(worst));
});

function againstOf({ trial: { against } }: Judgement): string {
  return against ? ` against ${against.name}` : "";
}

function schedulesOf({ trial, outcome }: Judgement): Schedules {
  const { machines, objective, policy, against } = trial;
  const charts = Result.isFailure(outcome)
    ? []
    : [
        { title: policy.name, segments: outcome.success.schedule },
        { title: against?.name ?? "With hindsight", segments: outcome.success.offline.segments },
      ];
  return { jobs: Result.merge(outcome).jobs, machines, objective, charts, units: PLAIN_UNITS };
}

/** @param isOneOfSeveral Otherwise the headline has the explanation already. */
const policySection = Effect.fnUntraced(function* (
  judgement: Judgement,
  isOneOfSeveral: boolean,
): Effect.fn.Return<Section> {
  const { trial, outcome, entries, json } = judgement;
  const heading = `Policy ${trial.policy.name}${againstOf(judgement)}`;
  if (Result.isFailure(outcome)) return [heading, factTable(entries.slice(1))];
  const { jobs, schedule, series } = outcome.success;
  const facts = entries
    .filter(([label]) => !SHOWN_APART.includes(label))
    .map(([label, ...said]) => [label, ...said.flat().map(withReadableNumbers)] as const);
  return [
    heading,
    markup`${paragraphs(isOneOfSeveral ? withReadableNumbers(json.explanation ?? "") : undefined, "This is the worst instance that was found.")}
${yield* scheduleFigure(schedulesOf(judgement))}
${stepList(tellPlay(movesOf(jobs, schedule)))}
${series ? growth(series) : ""}
${factTable(facts)}`,
  ];
});

function growth(series: readonly SeriesStep[]): Markup {
  const rows = series.map(({ ratio, jobs }) => [
    rounded(ratio),
    runsOf(jobs)
      .map((run) => `${run.length} of ${tellTraits(run[0])} at time ${readable(run[0].release)}`)
      .join("; "),
  ]);
  return markup`<h3>How the ratio grows</h3><p>Each ratio was measured on the jobs beside it.</p>${table(["Ratio", "Jobs"], rows)}`;
}
