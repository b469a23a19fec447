import { legible, type Markup } from "@rhostar/io";
import type { Job, Segment } from "@rhostar/runtime";
import type { Effect } from "effect";
import { draw } from "./drawing.ts";
import { grouped, tick, timeAxis } from "./quantities.ts";
import { excerpt } from "./excerpt.ts";

export interface Chart {
  readonly title: string;
  readonly segments: readonly Segment[];
}

export interface GanttOptions {
  readonly inSeconds?: boolean;
  /** The time to keep in view, if the schedules are too long to show whole. */
  readonly focus?: number;
}

export const MOST_MACHINES = 16;

/** Up to this many jobs, releases, weights and tiny jobs are marked. More would only be clutter. */
export const MOST_MARKED = 60;

/** Up to this many, each job has a colour of its own, and a key can name it. */
const MOST_KEYED = 12;

// In pixels. A letter is taken to be a wide one.
const [WIDTH, LEFT, RIGHT, TITLE, AXIS, KEY_ROW, LETTER] = [920, 88, 40, 34, 52, 20, 7.5];

function widthOf(text: string): number {
  return LETTER * (text.length + (text.match(/[MW@\u2e80-\uffff]/g)?.length ?? 0));
}

function shortened(text: string, most: number): string {
  const letters = [...legible(text)];
  return letters.length > most ? `…${letters.slice(1 - most).join("")}` : letters.join("");
}

/** Each job's weight, in rows from a height on. */
function keyOf(jobs: readonly Job[], top: number) {
  let [x, y] = [LEFT, top];
  return jobs.map(({ id, weight = 1 }) => {
    const text = `job ${shortened(id, 24)}: weight ${grouped(weight)}`;
    const width = widthOf(text) + 24;
    if (x + width > WIDTH) [x, y] = [LEFT, y + KEY_ROW];
    x += width;
    return { job: id, text, x: x - width, y };
  });
}

/** Schedules one above another, on one time axis, as SVG. A job has the same colour in each. */
export function gantt(
  charts: readonly Chart[],
  machines: number,
  jobs: readonly Job[],
  { inSeconds = false, focus = 0 }: GanttOptions = {},
): Effect.Effect<Markup> {
  const detailed = jobs.length <= MOST_MARKED;
  const shown = Math.min(machines, MOST_MACHINES);
  const dates = detailed ? [...new Set(jobs.map(({ release }) => release))] : [];
  const visible = charts.map(({ segments }) => segments.filter(({ machine }) => machine < shown));
  const { from, to, schedules, whole } = excerpt(visible, dates, focus);
  const axis = timeAxis(from, to, inSeconds);
  const pixelsPerUnit = (WIDTH - LEFT - RIGHT) / (axis.at(to) - axis.at(from));
  const xOfPixel = (pixel: number): number => axis.at(from) + (pixel - LEFT) / pixelsPerUnit;

  const lane = detailed ? 40 : 20;
  const topOf = (chart: number, machine = 0): number =>
    chart * (TITLE + shown * lane) + TITLE + machine * lane;
  const bottom = topOf(charts.length) - TITLE + 4;
  const key = keyOf(jobs.length <= MOST_KEYED ? jobs : [], bottom + AXIS + 10);
  const height = key.length > 0 ? key[key.length - 1].y + 16 : bottom + AXIS;
  const weights = new Map(detailed ? jobs.map(({ id, weight = 1 }) => [id, weight]) : []);
  const bars = schedules.flatMap((segments, chart) =>
    segments.map(({ job, machine, start, end }) => {
      const [x1, x2] = [axis.at(Math.max(start, from)), axis.at(Math.min(end, to))];
      const weight = weights.get(job);
      const room = (x2 - x1) * pixelsPerUnit - 4;
      const forms = weight === undefined ? [] : [`weight ${grouped(weight)}`, `w ${tick(weight)}`];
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
    ...(dates.length > 0 ? ["dotted: a release"] : []),
    ...(marks.length > 0 ? ["diamond: a very short job"] : []),
    ...(whole ? [] : ["only part of the schedule is shown"]),
    ...(shown < machines ? [`${shown} of ${grouped(machines)} machines`] : []),
  ];
  const caption = axis.label + (remarks.length > 0 ? ` (${remarks.join("; ")})` : "");
  const DIAMOND = { y: "y", fill: "job", stroke: "#223", symbol: "diamond", r: 4 } as const;

  return draw((Plot) => ({
    width: WIDTH,
    height,
    marginTop: 0,
    marginLeft: LEFT,
    marginRight: RIGHT,
    marginBottom: height - bottom,
    x: { domain: [axis.at(from), axis.at(to)], label: null, tickFormat: tick },
    y: { type: "identity", axis: null },
    color: { type: "categorical", scheme: "set3" },
    marks: [
      ...charts.flatMap(({ title }, chart) => [
        Plot.ruleX(dates.filter((date) => date >= from && date <= to).map(axis.at), {
          y1: () => topOf(chart) - 3,
          y2: () => topOf(chart, shown),
          stroke: "#7b8494",
          strokeDasharray: "2 3",
        }),
        Plot.text([shortened(title, 90)], {
          frameAnchor: "left",
          y: () => topOf(chart) - 14,
          fontWeight: 600,
          fontSize: 13,
        }),
      ]),
      Plot.text(lanes, {
        frameAnchor: "left",
        textAnchor: "end",
        dx: -10,
        y: "y",
        text: ({ machine }: (typeof lanes)[number]) => `machine ${machine}`,
      }),
      Plot.rect(bars, {
        x1: "x1",
        x2: "x2",
        y1: ({ y }: Bar) => y - lane / 2 + 2,
        y2: ({ y }: Bar) => y + lane / 2 - 2,
        fill: "job",
        stroke: "#556",
        strokeWidth: 0.5,
        title: "title",
      }),
      Plot.dot(marks, { ...DIAMOND, x: "x", title: "title" }),
      Plot.text(named, { x: "x", y: (bar: Bar) => bar.y - (bar.weight ? 8 : 0), text: "name" }),
      Plot.text(
        named.filter(({ weight }) => weight),
        { x: "x", y: "y", dy: 8, text: "weight", fontSize: 11 },
      ),
      Plot.text([caption], { y: () => bottom + 36 }),
      Plot.dot(key, { ...DIAMOND, x: ({ x }: { x: number }) => xOfPixel(x) }),
      Plot.text(key, {
        x: ({ x }: { x: number }) => xOfPixel(x + 12),
        y: "y",
        text: "text",
        textAnchor: "start",
      }),
    ],
  }));
}
