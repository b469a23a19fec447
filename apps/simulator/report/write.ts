import { writeTexts } from "@rhostar/io";
import { textFlag } from "@rhostar/io/command-line";
import { Effect } from "effect";
import { WIDE } from "./drawing.ts";
import { htmlPage, type Page } from "./page.ts";
import { scheduleChart, type Schedules } from "./schedules.ts";
import { standalone } from "./style.ts";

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

/** A file cannot be drawn for each screen. That of a few jobs is compact, so that it shrinks less. */
const [FEW_JOBS, COMPACT] = [6, 600];

/** Writes the page, and the schedules that stand for it, each only if it is asked for. */
export const writeReport = Effect.fnUntraced(function* <Failure>(
  { html, svg }: ReportPaths,
  page: Effect.Effect<Page, Failure>,
  schedules: Schedules,
) {
  const width = schedules.jobs.length <= FEW_JOBS ? COMPACT : WIDE;
  yield* writeTexts({
    ...(html && { [html]: htmlPage(yield* page) }),
    ...(svg && { [svg]: standalone(yield* scheduleChart(schedules, { width })) }),
  });
});
