import { legible, type Markup } from "@rhostar/io";
import type { Job, Segment } from "@rhostar/runtime";
import type { Effect } from "effect";
import { draw, WIDE } from "./drawing.ts";
import { jobColour, MOST_COLOURS } from "./legend.ts";
import { nameJobs, runsOf, sizeText } from "./play.ts";
import { grouped, readable, tick, timeAxis } from "./quantities.ts";
import { excerpt } from "./excerpt.ts";

export interface Chart {
  readonly title: string;
  readonly segments: readonly Segment[];
}

export interface GanttOptions {
  readonly inSeconds?: boolean;
  /** The time to keep in view, if the schedules are too long to show whole. */
  readonly focus?: number;
  /** The time at which to cut the schedules off, for a close-up of their start. */
  readonly until?: number;
  /** In pixels. */
  readonly width?: number;
}

export const MOST_MACHINES = 16;

/** Up to this many jobs, releases, weights and tiny jobs are marked. More would only be clutter. */
export const MOST_MARKED = 60;

/** Up to this many, they are marked too if they come in a few runs of equal jobs, as a burst does. */
const MOST_GROUPED = 300;

// In pixels. A letter is taken to be a wide one.
const [TITLE, AXIS, ROW, LETTER] = [34, 52, 18, 7.5];

/** The colour of text and outlines on a job, which is pale in either scheme. */
const ON_JOB = "#1c2230";

function widthOf(text: string): number {
  return LETTER * (text.length + (text.match(/[MW@\u2e80-\uffff]/g)?.length ?? 0));
}

function shortened(text: string, most: number): string {
  const letters = [...legible(text)];
  return letters.length > most ? `…${letters.slice(1 - most).join("")}` : letters.join("");
}

/** The jobs that share a colour and a line of the legend: each alone or, of many, equal neighbours. */
function coloursOf(jobs: readonly Job[]): (readonly Job[])[] {
  if (jobs.length <= MOST_COLOURS) return jobs.map((job) => [job]);
  if (jobs.length > MOST_GROUPED) return [];
  const runs = runsOf(jobs);
  return runs.length <= MOST_COLOURS ? runs : [];
}

/** The legend's entries, in as many columns as fit between two edges, from a height on. */
function legendOf(runs: readonly (readonly Job[])[], left: number, right: number, top: number) {
  const texts = runs.map((run) => {
    const name = nameJobs(run.map((job) => ({ ...job, id: shortened(job.id, 16) })));
    const [traits, weight] = [
      `size ${sizeText(run[0])}, `,
      `weight ${readable(run[0].weight ?? 1)}`,
    ];
    const whole = `${name}: ${traits}${weight}`;
    return widthOf(whole) < right - left ? whole : `${name}: ${weight}`;
  });
  const column = Math.max(0, ...texts.map(widthOf)) + 36;
  const columns = Math.max(1, Math.floor((right - left) / column));
  return runs.map((run, index) => ({
    run,
    job: run[0].id,
    text: texts[index],
    pixel: left + column * (index % columns),
    y: top + ROW * Math.floor(index / columns),
  }));
}

/** Schedules one above another, on one time axis, as SVG. A job has the same colour in each. */
export function gantt(
  charts: readonly Chart[],
  machines: number,
  jobs: readonly Job[],
  { inSeconds = false, focus = 0, until, width = WIDE }: GanttOptions = {},
): Effect.Effect<Markup> {
  const isNarrow = width < 600;
  const [left, right] = isNarrow ? [34, 22] : [88, 40];
  const runs = coloursOf(jobs);
  const detailed = jobs.length <= MOST_MARKED || runs.length > 0;
  const shown = Math.min(machines, MOST_MACHINES);
  const dates = detailed ? [...new Set(jobs.map(({ release }) => release))] : [];
  const visible = charts.map(({ segments }) =>
    segments.filter(({ machine, start }) => machine < shown && start < (until ?? Infinity)),
  );
  const { from, to: last, schedules, whole } = excerpt(visible, dates, focus);
  const to = until !== undefined && until > from ? until : last;
  const axis = timeAxis(from, to, inSeconds);
  const pixelsPerUnit = (width - left - right) / (axis.at(to) - axis.at(from));
  const xOfPixel = (pixel: number): number => axis.at(from) + (pixel - left) / pixelsPerUnit;

  const lane = detailed ? 40 : 20;
  const topOf = (chart: number, machine = 0): number =>
    chart * (TITLE + shown * lane) + TITLE + machine * lane;
  const bottom = topOf(charts.length) - TITLE + 4;
  const weights = new Map(detailed ? jobs.map(({ id, weight = 1 }) => [id, weight]) : []);
  const bars = schedules.flatMap((segments, chart) =>
    segments.map(({ job, machine, start, end }) => {
      const [x1, x2] = [axis.at(Math.max(start, from)), axis.at(Math.min(end, to))];
      const weight = weights.get(job);
      const room = (x2 - x1) * pixelsPerUnit - 4;
      const forms = weight === undefined ? [] : [`weight ${readable(weight)}`, `w ${tick(weight)}`];
      return {
        job,
        name: legible(job),
        x1,
        x2,
        x: (x1 + x2) / 2,
        y: topOf(chart, machine) + lane / 2,
        room,
        weight: forms.find((text) => widthOf(text) < room),
        title: `${legible(job)}: ${grouped(start)} to ${grouped(end)}`,
      };
    }),
  );
  type Bar = (typeof bars)[number];
  // The jobs of a batch lie on top of each other, and only one name can be read.
  const named = [...new Map(bars.map((bar) => [`${bar.x} ${bar.y}`, bar])).values()].filter(
    ({ name, room }) => widthOf(name) < room,
  );
  // A job that is too short to see gets a mark instead. Marks at one spot take turns in height.
  const tiny = bars.filter(({ room }) => detailed && room < 0);
  const marks = tiny.map((bar, index) => {
    const isNear = ({ x, y }: Bar): boolean =>
      y === bar.y && Math.abs(x - bar.x) * pixelsPerUnit < 8;
    return { ...bar, y: bar.y + [0, -12, 12][tiny.slice(0, index).filter(isNear).length % 3] };
  });
  const lanes = charts.flatMap((_, chart) =>
    Array.from({ length: shown }, (_, machine) => ({
      machine,
      y: topOf(chart, machine) + lane / 2,
    })),
  );
  const remarks = [
    ...(dates.length > 0 ? ["dotted line: a release"] : []),
    ...(marks.length > 0 ? ["diamond: too short for a bar"] : []),
    ...(whole && to >= last ? [] : ["only part of the schedule is shown"]),
    ...(shown < machines ? [`${shown} of ${grouped(machines)} machines`] : []),
  ];
  const inOneLine = axis.label + (remarks.length > 0 ? ` (${remarks.join("; ")})` : "");
  const captions = widthOf(inOneLine) < width ? [inOneLine] : [axis.label, ...remarks];
  const legend = legendOf(
    runs,
    isNarrow ? 8 : left,
    width,
    bottom + AXIS + ROW * (captions.length - 0.5),
  );
  const height = (legend.at(-1)?.y ?? bottom + 36 + ROW * (captions.length - 1)) + 16;
  type Entry = (typeof legend)[number];
  const drawnAs = (shapes: readonly Bar[]): Entry[] =>
    legend.filter(({ run }) => run.some(({ id }) => shapes.some(({ job }) => job === id)));
  const asDiamond = drawnAs(tiny);
  const asWideBar = drawnAs(bars.filter(({ room }) => room >= 0));
  const asBar = legend.filter((entry) => asWideBar.includes(entry) || !asDiamond.includes(entry));
  const places = new Map(
    runs.length > 0
      ? runs.flatMap((run, index) => run.map(({ id }) => [id, index] as const))
      : [...new Set(bars.map(({ job }) => job))].map((id, index) => [id, index]),
  );
  const fill = ({ job }: { job: string }): string => jobColour(places.get(job) ?? 0);
  const BAR = { fill, stroke: ON_JOB, strokeWidth: 0.5 };
  const DIAMOND = {
    y: "y",
    fill,
    stroke: ON_JOB,
    strokeWidth: 1,
    symbol: "diamond",
    r: 5,
  } as const;

  return draw((Plot) => ({
    width,
    height,
    marginTop: 0,
    marginLeft: left,
    marginRight: right,
    marginBottom: height - bottom,
    x: {
      domain: [axis.at(from), axis.at(to)],
      label: null,
      ticks: isNarrow ? 3 : 8,
      tickFormat: tick,
    },
    y: { type: "identity", axis: null },
    color: { type: "identity" },
    marks: [
      ...charts.flatMap(({ title }, chart) => [
        Plot.ruleX(dates.filter((date) => date >= from && date <= to).map(axis.at), {
          y1: () => topOf(chart) - 6,
          y2: () => topOf(chart, shown),
          stroke: "currentColor",
          strokeOpacity: 0.6,
          strokeDasharray: "2 3",
        }),
        Plot.text([shortened(title, isNarrow ? 46 : Math.floor(width / 10))], {
          dx: isNarrow ? 2 - left : 0,
          frameAnchor: "left",
          y: () => topOf(chart) - 14,
          fontWeight: 600,
          fontSize: 13,
        }),
      ]),
      Plot.text(lanes, {
        frameAnchor: "left",
        textAnchor: "end",
        dx: -8,
        y: "y",
        text: ({ machine }: (typeof lanes)[number]) => `${isNarrow ? "m" : "machine "}${machine}`,
      }),
      Plot.rect(bars, {
        x1: "x1",
        x2: "x2",
        y1: ({ y }: Bar) => y - lane / 2 + 2,
        y2: ({ y }: Bar) => y + lane / 2 - 2,
        ...BAR,
        title: "title",
      }),
      Plot.dot(marks, { ...DIAMOND, x: "x", title: "title" }),
      Plot.text(named, {
        x: "x",
        y: (bar: Bar) => bar.y - (bar.weight ? 8 : 0),
        text: "name",
        fill: ON_JOB,
      }),
      Plot.text(
        named.filter(({ weight }) => weight),
        { x: "x", y: "y", dy: 8, text: "weight", fontSize: 11, fill: ON_JOB },
      ),
      Plot.text(captions, { y: (_, row) => bottom + 36 + ROW * row }),
      Plot.dot(asBar, {
        ...BAR,
        symbol: "square",
        r: 6,
        y: "y",
        x: ({ pixel }: Entry) => xOfPixel(pixel),
      }),
      Plot.dot(asDiamond, {
        ...DIAMOND,
        x: (entry: Entry) => xOfPixel(entry.pixel + (asBar.includes(entry) ? 13 : 0)),
      }),
      Plot.text(legend, {
        x: (entry: Entry) =>
          xOfPixel(entry.pixel + (asBar.includes(entry) && asDiamond.includes(entry) ? 23 : 12)),
        y: "y",
        text: "text",
        textAnchor: "start",
      }),
    ],
  }));
}
