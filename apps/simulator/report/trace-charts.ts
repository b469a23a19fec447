import type * as Plot from "@observablehq/plot";
import { legible, type Markup } from "@rhostar/io";
import type { Effect } from "effect";
import { atBothWidths, draw, NARROW } from "./drawing.ts";
import { lineColour } from "./legend.ts";
import { lengthOfTime, tick, timeAxis } from "./quantities.ts";
import { middleOf, type Stretch, type TraceProfile, waitAt } from "./trace.ts";

export interface ProfiledRun extends TraceProfile {
  readonly policy: string;
}

const FRAME = {
  height: 240,
  marginLeft: 64,
  marginRight: 40,
  marginTop: 36,
  marginBottom: 48,
  insetBottom: 8,
};
const X_LABEL = { labelOffset: 40, labelAnchor: "center", labelArrow: "none" } as const;
const Y_LABEL = { grid: true, ticks: 5, labelOffset: 56, labelArrow: "none" } as const;

/** Round lengths of time in seconds, about evenly apart on a logarithmic axis. */
const ROUND_TIMES = [
  0.001, 0.01, 0.1, 1, 10, 60, 600, 3600, 21600, 86400, 604800, 2592000, 31536000,
];

function drawTwice(
  chart: (plot: typeof Plot, isNarrow: boolean) => Plot.PlotOptions,
): Effect.Effect<Markup> {
  return atBothWidths((width) =>
    draw((plot) => ({ ...FRAME, width, ...chart(plot, width === NARROW) })),
  );
}

/** The queue or the use of the machines over the whole trace, with a line for each policy. */
export function overTime(
  runs: readonly ProfiledRun[],
  measure: "queue" | "use",
  stretch: Stretch,
  inSeconds: boolean,
): Effect.Effect<Markup> {
  const { label, at } = timeAxis(stretch.from, stretch.to, inSeconds);
  const most = Math.max(1, ...runs.flatMap(({ queue }) => [...queue]));
  return drawTwice((plot, isNarrow) => ({
    x: {
      ...X_LABEL,
      label,
      domain: [at(stretch.from), at(stretch.to)],
      ticks: isNarrow ? 3 : 10,
      tickFormat: tick,
    },
    y:
      measure === "queue"
        ? { ...Y_LABEL, label: "jobs waiting", domain: [0, most], nice: true, tickFormat: tick }
        : { ...Y_LABEL, label: "machines at work", domain: [0, 1], tickFormat: ".0%" },
    marks: runs.map((run, index) =>
      plot.line(
        Array.from(run[measure], (value, step) => [at(middleOf(step, stretch)), value]),
        { stroke: lineColour(index), strokeOpacity: 0.85, ariaDescription: legible(run.policy) },
      ),
    ),
  }));
}

/** How many of the values, which are sorted, are above a limit. */
function countAbove(values: Float64Array, limit: number): number {
  let [low, high] = [0, values.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (values[middle] > limit) high = middle;
    else low = middle + 1;
  }
  return values.length - low;
}

/** For each length of time, the share of the jobs that wait longer. Some job must have waited. */
export function waitDistribution(
  runs: readonly ProfiledRun[],
  inSeconds: boolean,
): Effect.Effect<Markup> {
  const longest = Math.max(...runs.map((run) => waitAt(run, 1)));
  const least = Math.min(
    ...runs.map(({ sortedWaits }) => sortedWaits.find((wait) => wait > 0) ?? longest),
  );
  const shortest = Math.min(longest / 100, Math.max(least, longest / 1e6));
  const limits = Array.from(
    { length: 121 },
    (_, step) => shortest * (longest / shortest) ** (step / 120),
  );
  const powers = Array.from(
    { length: 8 },
    (_, step) => 10 ** (Math.floor(Math.log10(shortest)) + step),
  );
  return drawTwice((plot, isNarrow) => ({
    x: { type: "log" },
    y: { ...Y_LABEL, label: "jobs that wait longer", zero: true, nice: true, tickFormat: "~%" },
    marks: [
      plot.axisX(
        (inSeconds ? ROUND_TIMES : powers)
          .filter((time) => time >= shortest && time <= longest)
          .filter((_, index) => !isNarrow || index % 2 === 0),
        {
          ...X_LABEL,
          label: "waiting time, on a logarithmic scale",
          text: (time: number) => (inSeconds ? lengthOfTime(time, true) : tick(time)),
        },
      ),
      ...runs.map(({ policy, sortedWaits }, index) =>
        plot.line(
          limits.map((limit) => [limit, countAbove(sortedWaits, limit) / sortedWaits.length]),
          { stroke: lineColour(index), strokeWidth: 2, ariaDescription: legible(policy) },
        ),
      ),
    ],
  }));
}
