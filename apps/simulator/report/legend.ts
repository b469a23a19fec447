import { type Markup, markup } from "@rhostar/io";

/** Pale, so that dark text can be read on them in either scheme. */
const JOB_COLOURS =
  "#8dd3c7 #fdb462 #bebada #fb8072 #80b1d3 #b3de69 #fccde5 #ffed6f #bc80bd #d9d9d9 #ccebc5 #e5c494".split(
    " ",
  );

/** Of middling brightness, so that they stand out from a light page and from a dark one. */
const LINE_COLOURS =
  "#3b7de0 #e0701a #1f9d6b #d6478a #9168dd #a58348 #17a2b8 #7f8896 #a3a300 #e04545".split(" ");

/** So many jobs can be told apart by their colours. */
export const MOST_COLOURS = JOB_COLOURS.length;

export const jobColour = (index: number): string => JOB_COLOURS[index % JOB_COLOURS.length];

export const lineColour = (index: number): string => LINE_COLOURS[index % LINE_COLOURS.length];

/** Names the lines of a chart, in their order. */
export function lineLegend(names: readonly string[]): Markup {
  return markup`<p class="legend">${names.map((name, index) => markup`<span><i style="background: ${lineColour(index)}"></i>${name}</span> `)}</p>`;
}
