// The picture of an algorithm, as its kind of map asks for it.
import { type Markup, markup } from "@rhostar/io";
import type { Picture, RegionPicture } from "@rhostar/methods";
import type { Job, Segment } from "@rhostar/runtime";
import { type PolicyFailed, run, type Trial } from "@rhostar/simulation/replay";
import { Effect } from "effect";
import { atBothWidths, draw } from "./drawing.ts";
import { gantt } from "./gantt.ts";
import { jobColour, lineColour } from "./legend.ts";
import { tellTraits } from "./play.ts";
import { readable, tick } from "./quantities.ts";

/** These pictures say little more if they are wider. */
const WIDEST = 560;

/** @param trial Runs the map that the picture is of. */
export const ruleFigure = Effect.fnUntraced(function* (picture: Picture, trial: Trial) {
  const chart = yield* atBothWidths(yield* chartOf(picture, trial));
  return markup`<figure>${chart}<figcaption>${picture.caption}</figcaption></figure>`;
});

const chartOf = Effect.fnUntraced(function* (
  picture: Picture,
  trial: Trial,
): Effect.fn.Return<(width: number) => Effect.Effect<Markup>, PolicyFailed> {
  switch (picture.kind) {
    case "region":
      return (width) => region(picture, width);
    case "instance": {
      const { segments } = yield* run(trial, picture.jobs);
      const charts = [{ title: "The rule", segments }];
      return (width) => gantt(charts, trial.machines.count, picture.jobs, { width });
    }
    case "lone-jobs": {
      const runs = yield* Effect.forEach(picture.jobs, (job) =>
        Effect.map(run(trial, [job]), ({ segments }) => ({ job, segments })),
      );
      return (width) => loneJobs(runs, width);
    }
  }
});

function region({ axes, limit }: RegionPicture, width: number): Effect.Effect<Markup> {
  const colour = lineColour(0);
  const words = { fontSize: 14, fontWeight: 600 };
  return draw((plot) => ({
    width: Math.min(width, WIDEST),
    height: 260,
    marginTop: 34,
    marginBottom: 46,
    x: { label: axes[0], labelAnchor: "center", labelOffset: 40, ticks: 5 },
    y: { label: axes[1], domain: [0, 1.3 * Math.max(...limit.map(([, y]) => y))], ticks: 5 },
    marks: [
      plot.areaY(limit, { x: "0", y1: 0, y2: "1", fill: colour, fillOpacity: 0.2 }),
      plot.line(limit, { stroke: colour, strokeWidth: 2 }),
      plot.text(["hold it back"], { ...words, frameAnchor: "top", dy: 10 }),
      plot.text(["start it"], { ...words, frameAnchor: "bottom", dy: -14 }),
    ],
  }));
}

function loneJobs(
  runs: readonly { readonly job: Job; readonly segments: readonly Segment[] }[],
  width: number,
): Effect.Effect<Markup> {
  const ROW = 44;
  const rows = runs.map(({ job, segments }, index) => {
    const start = Math.min(...segments.map((own) => own.start));
    const when = start > job.release ? `starts at ${readable(start)}` : "starts at once";
    const y = ROW * index + 30;
    return { job, segments, start, y, fill: jobColour(index), text: `${tellTraits(job)}: ${when}` };
  });
  return draw((plot) => ({
    width: Math.min(width, WIDEST),
    height: ROW * rows.length + 50,
    marginTop: 0,
    marginLeft: 16,
    marginBottom: 46,
    x: { label: "time", labelAnchor: "center", labelOffset: 40, ticks: 5, tickFormat: tick },
    y: { type: "identity", axis: null },
    marks: rows.flatMap(({ job, segments, start, y, fill, text }) => [
      plot.text([text], { frameAnchor: "left", y: () => y - 18 }),
      plot.ruleY([y], { x1: () => job.release, x2: () => start, strokeDasharray: "2 3" }),
      plot.rect(segments, {
        x1: "start",
        x2: "end",
        y1: () => y - 8,
        y2: () => y + 8,
        fill,
        stroke: fill,
        strokeWidth: 2,
      }),
    ]),
  }));
}
