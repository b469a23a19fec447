import { plural } from "@rhostar/core";
import { markup, type Markup } from "@rhostar/io";
import type { Replay } from "@rhostar/simulation/replay";
import type { Job } from "@rhostar/runtime";
import { Effect } from "effect";
import { ratioText } from "../replay-summary.ts";
import { lineLegend } from "./legend.ts";
import { type Headline, type Section, table } from "./page.ts";
import { lengthOfTime, pointInTime, rounded } from "./quantities.ts";
import { overTime, type ProfiledRun, waitDistribution } from "./trace-charts.ts";
import { busiestTime, highest, profileOf, stretchOf, waitAt } from "./trace.ts";

/** How many jobs a table of those that fare worst has. */
const LISTED = 8;

export interface TraceAccount {
  readonly headline: Headline;
  readonly sections: readonly Section[];
  /** The time around which to draw the schedules. */
  readonly focus: number;
}

type TraceRun = Replay & ProfiledRun;

/** Explains how policies fare on a list that is too long to draw. */
export const explainTrace = Effect.fnUntraced(function* (
  jobs: readonly Job[],
  results: readonly Replay[],
  machines: number,
  inSeconds: boolean,
): Effect.fn.Return<TraceAccount> {
  const stretch = stretchOf(
    jobs,
    results.map(({ allocations, segments }) => allocations ?? segments),
  );
  const runs = results
    .map((result) => ({
      ...result,
      ...profileOf(jobs, result.allocations ?? result.segments, machines, stretch),
    }))
    .sort((a, b) => a.cost - b.cost);
  const [best, worst] = [runs[0], runs[runs.length - 1]];
  const time = (length: number): string => lengthOfTime(length, inSeconds);
  const keyed = (chart: Markup): Markup =>
    markup`${lineLegend(runs.map(({ policy }) => policy))}${chart}`;

  function listed(values: Float64Array, shown: readonly TraceRun[]): Markup {
    const rows = highest(values, LISTED).map((position) => {
      const { id, release, size, weight = 1 } = jobs[position];
      const sizes = [size].flat().map((length) => (length === null ? "never" : time(length)));
      const waits = shown.map((run) => time(run.waits[position]));
      return [id, ...waits, pointInTime(release, inSeconds), sizes.join(", "), rounded(weight)];
    });
    const waits = shown.map(({ policy }) => `Wait under ${policy}`);
    return rows.length > 0
      ? table(["Job", ...waits, "Release", "Size", "Weight"], rows)
      : markup`<p>There are none.</p>`;
  }
  const losers = (run: TraceRun, other: TraceRun): Section => [
    `Jobs that lose most under ${run.policy}, against ${other.policy}`,
    listed(
      run.waits.map((wait, position) => wait - other.waits[position]),
      [run, other],
    ),
  ];

  const sections: Section[] = [
    ["Cost", costs(runs)],
    ["Waiting", waiting(runs, time)],
    ["Queue length", keyed(yield* overTime(runs, "queue", stretch, inSeconds))],
    ["Use of the machines", keyed(yield* overTime(runs, "use", stretch, inSeconds))],
  ];
  if (runs.some(({ meanWait }) => meanWait > 0)) {
    sections.push(["Waiting times", keyed(yield* waitDistribution(runs, inSeconds))]);
    if (best === worst) sections.push(["Jobs that wait longest", listed(best.waits, [best])]);
    else sections.push(losers(worst, best), losers(best, worst));
  }
  const scope = `${plural(jobs.length, "job")} on ${plural(machines, "machine")}, over ${time(stretch.to - stretch.from)}. The figures hold for this list only.`;
  return {
    headline: { text: answer(runs, time), detail: scope },
    sections,
    focus: busiestTime(worst, stretch),
  };
});

/** @param runs From the cheapest. */
function answer(runs: readonly TraceRun[], time: (length: number) => string): string {
  const [best, worst] = [runs[0], runs[runs.length - 1]];
  const tied = runs.slice(1).filter(({ cost }) => cost === best.cost);
  const tie = tied.length > 0 ? `, level with ${tied.map(({ policy }) => policy).join(", ")}` : "";
  const wait = `a job waits ${time(best.meanWait)} on average`;
  if (best === worst) return `Under ${best.policy}, ${wait}.`;
  return best.cost === worst.cost
    ? `The policies cost the same. Under ${best.policy}, ${wait}.`
    : `${best.policy} costs least${tie}. Under it ${wait}, against ${time(worst.meanWait)} under ${worst.policy}.`;
}

function costs(runs: readonly TraceRun[]): Markup {
  const flow = runs[0].flowRatio === undefined ? [] : ["Flow ratio"];
  return table(
    ["Policy", "Cost", "Ratio", "Flow time", ...flow],
    runs.map((run) => [
      run.policy + (run.expected ? " (mean)" : ""),
      rounded(run.cost),
      ratioText(run),
      rounded(run.flowTime),
      ...(run.flowRatio === undefined ? [] : [ratioText({ ...run, ratio: run.flowRatio })]),
    ]),
  );
}

function waiting(runs: readonly TraceRun[], time: (length: number) => string): Markup {
  return table(
    ["Policy", "Mean", "Median", "99th percentile", "Longest"],
    runs.map((run) => [
      run.policy,
      ...[run.meanWait, ...[0.5, 0.99, 1].map((share) => waitAt(run, share))].map(time),
    ]),
  );
}
