import type { Objective } from "@rhostar/core";
import { type Markup, markup } from "@rhostar/io";
import type { Units } from "@rhostar/methods";
import type { Job, Machines } from "@rhostar/runtime";
import { costUnder } from "@rhostar/simulation/optimum";
import { type Replay, segmentsOn } from "@rhostar/simulation/replay";
import { Effect } from "effect";
import { atBothWidths } from "./drawing.ts";
import { type Chart, gantt, type GanttOptions, MOST_MACHINES } from "./gantt.ts";
import { costIn, scaleJobs, scaleSegments } from "./play.ts";
import { grouped, readable } from "./quantities.ts";

/** Schedules of one list of jobs, to be compared. */
export interface Schedules extends Pick<GanttOptions, "inSeconds" | "focus"> {
  readonly jobs: readonly Job[];
  readonly machines: Machines;
  readonly objective?: Objective;
  readonly charts: readonly (Chart & Pick<Replay, "allocations">)[];
  /** Only of jobs that an adversary made. A user's own keep every digit. */
  readonly units?: Units;
}

/** The last jobs get a close-up if they are over within this share of the time. */
const CRAMPED = 0.05;

/** One Gantt chart of them all, with the cost of each. */
export function scheduleChart(
  { jobs, machines, objective, charts, units, ...options }: Schedules,
  view: Pick<GanttOptions, "width" | "until"> = {},
): Effect.Effect<Markup> {
  const { count } = machines;
  const show = units ? costIn(units) : grouped;
  const costed = charts.map(({ title, segments, allocations }) => ({
    title: `${title}: cost ${show(costUnder(objective, jobs, allocations ?? segments, machines))}`,
    segments: allocations
      ? [...segmentsOn(allocations, count, Math.min(count, MOST_MACHINES))]
      : segments,
  }));
  if (!units) return gantt(costed, count, jobs, { ...options, ...view });
  const scaled = costed.map((own) => ({ ...own, segments: scaleSegments(own.segments, units) }));
  return gantt(scaled, count, scaleJobs(jobs, units), { ...options, ...view });
}

/** That chart for every screen and, if an adversary's last move is too small to see in it, a close-up. */
export const scheduleFigure = Effect.fnUntraced(function* (schedules: Schedules) {
  const whole = markup`<figure>${yield* atBothWidths((width) => scheduleChart(schedules, { width }))}</figure>`;
  const until = closeUpOf(schedules);
  if (until === undefined) return whole;
  const closeUp = yield* atBothWidths((width) => scheduleChart(schedules, { width, until }));
  return markup`${whole}<figure><figcaption>The play is decided at its very start. This is a close-up, until time ${readable(until)}.</figcaption>${closeUp}</figure>`;
});

/** Where a close-up ends, in the units of the chart: a little after the last jobs could be done. */
function closeUpOf({ jobs, charts, units }: Schedules): number | undefined {
  if (!units || charts.length === 0) return undefined;
  const latest = jobs.reduce((time, { release }) => Math.max(time, release), 0);
  const last = new Set(jobs.filter(({ release }) => release === latest).map(({ id }) => id));
  const endOf = (ids?: ReadonlySet<string>): number[] =>
    charts.map(({ segments }) =>
      segments.reduce(
        (time, { job, end }) => (ids && !ids.has(job) ? time : Math.max(time, end)),
        0,
      ),
    );
  const decided = Math.min(...endOf(last));
  return latest > 0 && decided < CRAMPED * Math.max(...endOf())
    ? Number(((2 * decided) / units.time).toPrecision(2))
    : undefined;
}
