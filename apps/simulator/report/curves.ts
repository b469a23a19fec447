import { legible, Markup } from "@rhostar/io";
import { Effect } from "effect";
import { draw } from "./drawing.ts";
import { standalone } from "./style.ts";

/** One bound on one class. */
export interface Point {
  readonly x: number | string;
  readonly series: string;
  readonly side: "lower" | "upper";
  readonly ratio: number;
}

const CAPTION =
  "Solid: a lower bound. Dashed, with rings: an upper bound, which holds for its class only.";

/**
 * Bounds against one field, as SVG that stands alone.
 *
 * @param shrinks Whether the field falls from left to right, on a logarithmic scale.
 */
export function curves(
  all: readonly Point[],
  label: string,
  shrinks: boolean,
): Effect.Effect<Markup> {
  const points = all
    .map((point) => ({
      ...point,
      series: legible(point.series),
      x: typeof point.x === "string" ? legible(point.x) : point.x,
    }))
    .sort((a, b) => (typeof a.x === "number" && typeof b.x === "number" ? a.x - b.x : 0));
  const names = [...new Set(points.map(({ series }) => series))].filter(Boolean);
  const values = [...new Set(points.map(({ x }) => x))];
  const [lower, upper] = ["lower", "upper"].map((side) =>
    points.filter((point) => point.side === side),
  );
  const channels = { x: "x", y: "ratio", stroke: "series" };
  const isNumeric = typeof values[0] === "number";
  return draw((plot) => ({
    width: 720,
    height: 420 + 16 * names.length,
    marginLeft: 56,
    marginRight: 30,
    marginTop: 36,
    marginBottom: 70 + 16 * names.length,
    inset: 12,
    x: isNumeric
      ? {
          label,
          labelOffset: 34,
          ticks: values,
          tickFormat: (x: number) => `${Number(x.toPrecision(3))}`,
          ...(shrinks && { type: "log", reverse: true }),
        }
      : { label, labelOffset: 34, type: "point", domain: values },
    y: { label: "competitive ratio", grid: true },
    color: { type: "categorical" },
    marks: [
      plot.line(lower, channels),
      plot.dot(lower, { ...channels, fill: "series", r: 2.5 }),
      plot.line(upper, { ...channels, strokeDasharray: "5 4" }),
      plot.dot(upper, { ...channels, r: 6 }),
      plot.text([CAPTION], { frameAnchor: "bottom-left", dy: 66 }),
      ...names.map((name, index) =>
        plot.text([name], {
          frameAnchor: "bottom-left",
          dy: 84 + 16 * index,
          fill: { value: [name], scale: "color" },
        }),
      ),
    ],
  })).pipe(Effect.map((chart) => new Markup(standalone(chart).trimEnd())));
}
