import type { JobClass } from "@rhostar/core";
import { addedFields, markup, Markup } from "@rhostar/io";
import type { AdaptiveAdversary } from "@rhostar/methods";
import { describeSetting, publishedBounds } from "@rhostar/methods/atlas";
import type { Job } from "@rhostar/runtime";
import { grouped } from "./quantities.ts";
import { strategyTree } from "./strategy.ts";

/** The answer that a page leads with. */
export interface Headline {
  readonly text: string;
  readonly detail: string;
  readonly tone?: "passed" | "failed";
}

export type Section = readonly [heading: string, body: Markup];

export interface Page {
  readonly title: string;
  /** Without one, the page leads with its facts. */
  readonly headline?: Headline;
  /** Each a label, and its paragraphs. */
  readonly facts: readonly (readonly string[])[];
  readonly sections: readonly Section[];
  /** The play, step by step. */
  readonly steps?: readonly string[];
  readonly jobs: readonly Job[];
  /** Left out if they have rules on which nothing is published. */
  readonly machines?: Pick<JobClass, "machines" | "speeds" | "preemptive">;
  readonly adversary?: AdaptiveAdversary;
}

const MOST_JOBS = 100;
const MOST_STEPS = 200;

const STYLE = new Markup(`
body { font: 15px/1.5 system-ui, sans-serif; color: #1c2230; max-width: 920px; margin: 2rem auto; padding: 0 1rem; overflow-wrap: break-word }
h1 { font-size: 1.5rem; overflow-wrap: anywhere } h2 { font-size: 1.1rem; margin: 2rem 0 .5rem }
table { border-collapse: collapse } p { margin: 0 0 .3rem } pre { margin: 0; overflow-x: auto }
figure, .rows { margin: 0; overflow-x: auto } svg { max-width: 100%; height: auto } figure svg { min-width: 720px }
th, td { text-align: left; vertical-align: top; padding: .3rem 1.5rem .3rem 0; border-top: 1px solid #e2e5ea }
@media (max-width: 751px) { .wide { display: none } .rows th, .rows td { padding-right: .7rem } }
.facts { width: 100%; table-layout: fixed } .facts th { width: 6.5rem; padding-right: .5rem } .facts td { padding-right: 0 }
.rows .brief { white-space: nowrap }
.hint { color: #5b6472; font-size: .85rem } @media (min-width: 752px) { .hint, .narrow { display: none } }
.headline { padding: .8rem 1rem; border-left: 6px solid #2557a7; background: #eef3fb }
.headline strong { display: block; font-size: 1.25rem; line-height: 1.3; margin-bottom: .3rem }
.passed { border-color: #17753f; background: #e6f5ec } .failed { border-color: #b42318; background: #fdeceb }
.legend span { display: inline-block; margin-right: 1rem } .legend i { display: inline-block; width: 1.2rem; height: .25rem; margin-right: .4rem; vertical-align: middle }
.steps { list-style: none; padding: 0; margin: 0 } .steps li { padding: .2rem 0; border-top: 1px solid #e2e5ea }
summary { cursor: pointer; color: #2557a7 }
.tree details { margin-left: .3rem; padding-left: .6rem; border-left: 2px solid #e2e5ea }
`);

/** A line that is laid out in columns keeps its spaces. */
function paragraph(text: string): Markup {
  return text.includes("  ") ? markup`<pre>${text}</pre>` : markup`<p>${text}</p>`;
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

/** On a narrow screen a chart scrolls sideways, since it could not be read if it shrank. */
export function figureOf(chart: Markup): Markup {
  return markup`<figure>${chart}</figure><p class="hint">Scroll the chart sideways for the rest.</p>`;
}

function stepList(steps: readonly string[]): Section {
  const cut = steps.length > MOST_STEPS ? `: the first ${MOST_STEPS} of ${steps.length}` : "";
  const items = steps.slice(0, MOST_STEPS).map((step) => markup`<li>At ${step}</li>\n`);
  return [`Step by step${cut}`, markup`<ol class="steps">${items}</ol>`];
}

/** One HTML file that needs no network, and runs no script. */
export function htmlPage(page: Page): string {
  const { title, headline, facts, sections, steps = [], jobs, machines, adversary } = page;
  const published = (machines ? publishedBounds(machines) : []).map(
    ({ side, ratio, setting, source }) => [side, ratio, describeSetting(setting), source],
  );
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
  const details = markup`<table class="facts">${facts.map(([label, ...paragraphs]) => markup`<tr><th>${label}</th><td>${paragraphs.map(paragraph)}</td></tr>\n`)}</table>`;
  const lead = headline
    ? markup`<p class="headline ${headline.tone ?? ""}"><strong>${headline.text}</strong> ${headline.detail}</p>`
    : details;
  const all = [...sections];
  if (steps.length > 0) all.push(stepList(steps));
  if (headline) all.push(["Details", details]);
  if (jobs.length > 0) {
    all.push([
      `Jobs${jobs.length > MOST_JOBS ? `: the first ${MOST_JOBS} of ${jobs.length}` : ""}`,
      table(["Job", "Release", "Size", "Weight", ...added], listed),
    ]);
  }
  return markup`<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
<title>${title}</title>
<style>${STYLE}</style>
<h1>${title}</h1>
${lead}
${all.map(([heading, body]) => markup`<h2>${heading}</h2>\n${body}\n`)}
${adversary ? markup`<h2>The adversary's strategy</h2>\n<p>A job is (size, weight). Click a case to fold or unfold it.</p>\n${strategyTree(adversary)}` : ""}
<h2>Published bounds</h2>
<p>These are on the best deterministic ratio over all instances; randomized algorithms may do better. An upper bound on a class, or a ratio on one job list, does not compete with them.</p>
${published.length > 0 ? table(["Bound", "Ratio", "Problem", "Source"], published) : markup`<p>We list none for these machines and this objective.</p>`}
</html>
`.text;
}
