import { writeTexts } from "@rhostar/io";
import { textFlag } from "@rhostar/io/command-line";
import { Effect } from "effect";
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

/** Writes the page, and the schedules that stand for it, each only if it is asked for. */
export const writeReport = Effect.fnUntraced(function* <Failure>(
  { html, svg }: ReportPaths,
  page: Effect.Effect<Page, Failure>,
  schedules: Schedules,
) {
  yield* writeTexts({
    ...(html && { [html]: htmlPage(yield* page) }),
    ...(svg && { [svg]: standalone(yield* scheduleChart(schedules)) }),
  });
});
