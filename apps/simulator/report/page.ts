import { exact, type JobClass } from "@rhostar/core";
import { addedFields, markup, type Markup } from "@rhostar/io";
import type { Entry } from "@rhostar/io/command-line";
import { describeSetting, publishedBounds } from "@rhostar/methods/atlas";
import { hasModel, type Job } from "@rhostar/runtime";
import type { Trial } from "@rhostar/simulation/replay";
import { grouped } from "./quantities.ts";
import { FIGURE_STYLE, PAGE_STYLE, THEME } from "./style.ts";

/** The answer that a page leads with. */
export interface Headline {
  readonly text: string;
  /** One paragraph, or several. */
  readonly detail: string | readonly string[];
  readonly tone?: "passed" | "failed";
}

export type Section = readonly [heading: string, body: Markup];

export interface Page {
  readonly title: string;
  readonly headline: Headline;
  readonly sections: readonly Section[];
  /** What holds for the whole page. */
  readonly facts: readonly Entry[];
  /** Left out if they have rules on which nothing is published. */
  readonly machines?: Pick<JobClass, "machines" | "speeds" | "preemptive">;
}

const MOST_JOBS = 100;
const MOST_STEPS = 200;

/** What is published of plain machines and completion times says nothing of others. */
export function publishedOn({ machines, objective }: Trial): Page["machines"] {
  if (hasModel(machines) || objective) return undefined;
  const { count, speeds, preemptive } = machines;
  return { machines: count, speeds: speeds?.map(exact) ?? null, preemptive };
}

/** A line that is laid out in columns keeps its spaces. */
function paragraph(text: string): Markup {
  return text.includes("  ") ? markup`<pre>${text}</pre>` : markup`<p>${text}</p>`;
}

export function paragraphs(...texts: readonly (string | undefined)[]): Markup {
  return markup`${texts.flatMap((text) => (text ? paragraph(text) : []))}`;
}

export function factTable(entries: readonly Entry[]): Markup {
  return markup`<table class="facts">${entries.map(([label, ...said]) => markup`<tr><th>${label}</th><td>${paragraphs(...said.flat())}</td></tr>\n`)}</table>`;
}

export function table(
  header: readonly string[],
  rows: readonly (readonly (string | number)[])[],
): Markup {
  const body = rows.map(
    (row) =>
      markup`<tr>${row.map((cell) => markup`<td${String(cell).length < 16 ? markup` class="brief"` : ""}>${cell}</td>`)}</tr>\n`,
  );
  return markup`<div class="rows"><table><tr>${header.map((cell) => markup`<th>${cell}</th>`)}</tr>\n${body}</table></div>`;
}

/** A play, as numbered sentences. */
export function stepList(steps: readonly string[]): Markup {
  if (steps.length === 0) return markup``;
  const cut = steps.length > MOST_STEPS ? `: the first ${MOST_STEPS} of ${steps.length}` : "";
  const items = steps.slice(0, MOST_STEPS).map((step) => markup`<li>${step}</li>\n`);
  return markup`<h3>Step by step${cut}</h3><ol class="steps">${items}</ol>`;
}

export function jobSection(heading: string, jobs: readonly Job[]): Section {
  const listed = jobs
    .slice(0, MOST_JOBS)
    .map((job) => [
      job.id,
      grouped(job.release),
      typeof job.size === "number" ? grouped(job.size) : JSON.stringify(job.size),
      grouped(job.weight ?? 1),
      ...addedFields(job).map(([, value]) => value),
    ]);
  const added = jobs
    .slice(0, 1)
    .flatMap(addedFields)
    .map(([name]) => name);
  return [
    `${heading}${jobs.length > MOST_JOBS ? `: the first ${MOST_JOBS} of ${jobs.length}` : ""}`,
    table(["Job", "Release", "Size", "Weight", ...added], listed),
  ];
}

/** One HTML file that needs no network, and runs no script. */
export function htmlPage({ title, headline, facts, sections, machines }: Page): string {
  const published = (machines ? publishedBounds(machines) : []).map(
    ({ side, ratio, setting, source }) => [side, ratio, describeSetting(setting), source],
  );
  return markup`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title>
<style>${[THEME, PAGE_STYLE, FIGURE_STYLE]}</style>
<h1>${title}</h1>
<div class="headline ${headline.tone ?? ""}"><strong>${headline.text}</strong> ${paragraphs(...[headline.detail].flat())}</div>
${sections.map(([heading, body]) => markup`<h2>${heading}</h2>\n${body}\n`)}
<h2>Details</h2>
${factTable(facts)}
<h2>Published bounds</h2>
<p>These are on the best deterministic ratio over all instances; randomized algorithms may do better. An upper bound on a class, or a ratio on one job list, does not compete with them.</p>
${published.length > 0 ? table(["Bound", "Ratio", "Problem", "Source"], published) : markup`<p>We list none for these machines and this objective.</p>`}
</html>
`.text;
}
