import type * as Plot from "@observablehq/plot";
import { markup, Markup } from "@rhostar/io";
import { Effect } from "effect";

/** Draws a chart as SVG, in the colour of the text around it. The library is loaded when it is first needed. */
export const draw = Effect.fnUntraced(function* (
  chart: (plot: typeof Plot) => Plot.PlotOptions,
): Effect.fn.Return<Markup> {
  const [plot, { parseHTML }] = yield* Effect.promise(() =>
    Promise.all([import("@observablehq/plot"), import("linkedom")]),
  );
  const { document } = parseHTML("<!doctype html><html></html>");
  const svg = plot.plot({ document, ...chart(plot) });
  svg.setAttribute("style", "font-size: 12px");
  svg.setAttribute("xmlns", "http://www.w3.org/2000/svg");
  return new Markup(svg.outerHTML);
});

/** The widths of a chart in pixels, on a wide screen and on a phone. */
export const [WIDE, NARROW] = [920, 360];

/** A chart for wide screens and one for narrow ones, of which the page shows one. */
export const atBothWidths = Effect.fnUntraced(function* (
  chart: (width: number) => Effect.Effect<Markup>,
): Effect.fn.Return<Markup> {
  return markup`<div class="wide">${yield* chart(WIDE)}</div><div class="narrow">${yield* chart(NARROW)}</div>`;
});
