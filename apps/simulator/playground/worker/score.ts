import { PLAIN_UNITS, type Units } from "@rhostar/methods";
import type { Segment } from "@rhostar/runtime";
import type { Match, Trial } from "@rhostar/simulation/replay";
import { Effect } from "effect";
import { ratioText } from "../../replay-summary.ts";
import type { Chart } from "../../report/gantt.ts";
import { scaleJobs, scaleSegments } from "../../report/play.ts";
import { scheduleFigure } from "../../report/schedules.ts";
import type { Score } from "../protocol.ts";
import { filmOf } from "./film.ts";

interface Telling {
  /** Who starts a job, with the verb. */
  readonly starts: string;
  readonly hindsight?: readonly Segment[];
  readonly units?: Units;
}

/** A schedule and, if it is known, that of hindsight. */
export function chartsOf(
  title: string,
  segments: readonly Segment[],
  hindsight?: readonly Segment[],
): Chart[] {
  return [
    { title, segments },
    ...(hindsight ? [{ title: "With hindsight", segments: hindsight }] : []),
  ];
}

/** A match against an adversary, drawn and told. */
export const scoreOf = Effect.fnUntraced(function* (
  match: Match,
  { machines, objective }: Trial,
  { starts, hindsight, units = PLAIN_UNITS }: Telling,
): Effect.fn.Return<Score> {
  const { policy, jobs, segments, ratio } = match;
  const charts = chartsOf(policy, segments, hindsight);
  return {
    ratio,
    ratioText: ratioText(match),
    figure: yield* scheduleFigure({ jobs, machines, objective, charts, units }),
    film: filmOf(scaleJobs(jobs, units), scaleSegments(segments, units), machines.count, starts),
  };
});
