import type { AdversaryCertificate } from "@rhostar/checker";
import type { Distribution } from "@rhostar/checker/kinds/distribution/schema.ts";
import { type Markup, markup } from "@rhostar/io";
import { type AdaptiveAdversary, methodOf, type OutlineItem } from "@rhostar/methods";
import type { Machines } from "@rhostar/runtime";
import { paragraphs, type Section, table } from "./page.ts";
import { movesOf, scaleJobs, tellJobs } from "./play.ts";
import { readable } from "./quantities.ts";

const MOST_DRAWS = 50;

export function strategySection(adversary: AdversaryCertificate, machines: Machines): Section {
  return [
    "The adversary's strategy",
    adversary.kind === "distribution" ? drawTable(adversary, machines) : strategyTree(adversary),
  ];
}

/** A strategy as nested details. */
export function strategyTree(adversary: AdaptiveAdversary): Markup {
  const { note, items } = methodOf(adversary).describe(adversary);
  return markup`${paragraphs(note, "Each case is something that an algorithm may do. Click it to see or hide the answer.")}<div class="tree">${items.map(layOutItem)}</div>`;
}

function drawTable(adversary: Distribution, machines: Machines): Markup {
  const method = methodOf(adversary);
  const [draws, units] = [method.draws(adversary, machines), method.units(adversary)];
  const rows = draws.slice(0, MOST_DRAWS).map(({ probability, jobs }) => [
    `${readable(100 * probability)}%`,
    movesOf(scaleJobs(jobs, units), [])
      .map(({ time, released }) => `At time ${readable(time)} it releases ${tellJobs(released)}.`)
      .join(" "),
  ]);
  const cut =
    draws.length > MOST_DRAWS ? ` These are the ${MOST_DRAWS} likeliest of ${draws.length}.` : "";
  return markup`<p>The adversary draws one instance in advance, and does not watch the algorithm.${cut}</p>${table(["Chance", "Instance"], rows)}`;
}

function layOutItem(item: OutlineItem): Markup {
  switch (item.kind) {
    case "move":
      return markup`<p${item.node === undefined ? "" : markup` id="node-${item.node}"`}>${item.text}</p>`;
    case "case":
      return markup`<details${item.open ? markup` open` : ""}><summary>${item.when}</summary>${item.items.map(layOutItem)}</details>`;
    case "fork":
      return markup`<div id="node-${item.node}">${item.items.map(layOutItem)}</div>`;
    case "repeat":
      return markup`<p>Go on <a href="#node-${item.node}">as above</a>.</p>`;
  }
}
