// A person against the atlas's adversary. What they have done so far is run as a policy, so they meet
// the very adversary and referee that any other policy does.
import { approximate, type InputError } from "@rhostar/core";
import { methodOf } from "@rhostar/methods";
import type { Job, Segment } from "@rhostar/runtime";
import { bestSchedule } from "@rhostar/simulation/optimum";
import {
  atOnce,
  duel,
  modulePolicy,
  playAgainst,
  policyOfMap,
  type PriorityModule,
  replay,
  type Trial,
  workloadOf,
} from "@rhostar/simulation/replay";
import { Effect } from "effect";
import { table } from "../../report/page.ts";
import { nameJobs, runsOf } from "../../report/play.ts";
import { readable } from "../../report/quantities.ts";
import type { GameView, OrderFor, PlayerRecord, RuleShow, SafeHtml } from "../protocol.ts";
import { filmOf } from "./film.ts";
import { levelOf } from "./levels.ts";
import { scoreOf } from "./score.ts";
import { SEED } from "./setting.ts";

type Level = Effect.Success<ReturnType<typeof levelOf>>;

/** Repeats a player's starts. From `now` on it waits no longer, and takes the most urgent job first. */
function trialOf(
  { machines }: Level,
  { starts, now }: PlayerRecord,
): Effect.Effect<Trial, InputError> {
  const placeOf = (id: string): number => starts.findIndex(({ job }) => job === id);
  const script: PriorityModule = {
    priority: ({ id, size, weight }) =>
      placeOf(id) < 0 ? -size / weight : starts.length - placeOf(id),
    shouldStart: ({ id }, time) => time >= (starts[placeOf(id)]?.time ?? now),
  };
  return Effect.map(modulePolicy("You", script, atOnce), (policy) => ({
    policy,
    machines,
    seed: SEED,
  }));
}

/** The game as far as the player can see it, and when the next thing will happen. */
const lookAt = Effect.fnUntraced(function* (level: Level, record: PlayerRecord) {
  const trial = yield* trialOf(level, record);
  const { moves, endsInBurst } = yield* duel(level.adversary, trial);
  const past = moves.filter(({ time }) => time <= record.now);
  const jobs = past.flatMap(({ released }) => released);
  const segments = past
    .flatMap(({ reply }) => reply)
    .filter(({ job }) => record.starts.some((start) => start.job === job));
  const ends = segments.map(({ end }) => end).filter((end) => end > record.now);
  const isWaiting = segments.length < jobs.length;
  const isFull = ends.length === record.machines;
  const nextRelease = moves.at(past.length)?.time ?? Infinity;
  // A burst is cut to suit the reply to it, so that reply cannot be left to the player.
  const wasAmbushed = endsInBurst === true && nextRelease === Infinity;
  return {
    record,
    trial,
    past,
    jobs,
    segments,
    wasAmbushed,
    isOver: wasAmbushed || (!isWaiting && nextRelease === Infinity),
    hasChoice: isWaiting && !isFull,
    next: Math.min(nextRelease, ...(isWaiting ? ends : [])),
  };
});

/** Waiting ends early if a job arrives. */
const afterWaiting = Effect.fnUntraced(function* (
  level: Level,
  record: PlayerRecord,
  until: number,
) {
  const { jobs } = yield* lookAt(level, { ...record, now: until });
  return { ...record, now: jobs.find(({ release }) => release > record.now)?.release ?? until };
});

/** Makes a move, and lets the clock run on until the player has a choice again, or the game is over. */
export const move = Effect.fnUntraced(function* ({
  record: before,
  move,
}: OrderFor<"move">): Effect.fn.Return<GameView, Error> {
  const level = yield* levelOf(before.machines);
  const after = !move
    ? before
    : "start" in move
      ? { ...before, starts: [...before.starts, { job: move.start, time: before.now }] }
      : yield* afterWaiting(level, before, move.waitUntil);
  let seen = yield* lookAt(level, after);
  while (!seen.isOver && !seen.hasChoice) seen = yield* lookAt(level, { ...after, now: seen.next });

  const { record, trial, past, jobs, segments, isOver, wasAmbushed } = seen;
  const { ratio } = yield* replay(trial, yield* workloadOf(jobs, level.machines, "the game"));
  const view = {
    record,
    bound: approximate(level.adversary.ratio.floor(2)),
    film: filmOf(jobs, segments, record.machines, "You start"),
    moment: { time: record.now, released: jobs.length, started: segments.length },
    arrived: jobs.filter(({ release }) => release > before.now).length,
    waits: waitsFrom(record.now, Number(past[past.length - 1].released[0].size)),
    ratioSoFar: ratio,
  };
  if (!isOver) return view;
  const { match, hindsight, score } = yield* playOut(level, trial, "You start");
  const bill = billOf(match.jobs, match.segments, hindsight);
  const crux = cruxOf(past[past.length - 1].released, match.segments, hindsight);
  return { ...view, ending: { ...score, wasAmbushed, crux, bill } };
});

/** A short wait and a long one, which end at round times, on the scale of the clock and the latest jobs. */
function waitsFrom(now: number, size: number): number[] {
  const step = 10 ** Math.floor(Math.log10(Math.max(now, size) / 3));
  const stepsSoFar = Math.floor(now / step + 1e-9);
  return [1, 5].map((steps) => Number(((stepsSoFar + steps) * step).toPrecision(6)));
}

const playOut = Effect.fnUntraced(function* ({ adversary }: Level, trial: Trial, starts: string) {
  const match = yield* playAgainst(adversary, trial);
  const hindsight =
    (yield* bestSchedule(match.jobs, trial.machines, "the game")) ??
    (yield* duel(adversary, trial)).offline;
  return { match, hindsight, score: yield* scoreOf(match, trial, { starts, hindsight }) };
});

/** @param last The adversary's last jobs, which outweigh all others. */
function cruxOf(last: readonly Job[], own: readonly Segment[], best: readonly Segment[]): string {
  const doneAt = (segments: readonly Segment[]): string => {
    const theirs = segments.filter(({ job }) => last.some(({ id }) => id === job));
    return readable(Math.max(...theirs.map(({ end }) => end)));
  };
  return `What counted was ${nameJobs(last)}: done at time ${doneAt(own)}, and with hindsight at ${doneAt(best)}.`;
}

/** What each job costs in two schedules, as its weight times its end. Many equal jobs share a row. */
function billOf(jobs: readonly Job[], ...schedules: (readonly Segment[])[]): SafeHtml {
  const groups = runsOf(jobs).flatMap((run) => (run.length > 3 ? [run] : run.map((job) => [job])));
  const rows = groups.map((group) => [
    nameJobs(group),
    ...schedules.map((segments) => {
      const { weight = 1 } = group[0];
      const ends = segments
        .filter(({ job }) => group.some(({ id }) => id === job))
        .reduce((sum, { end }) => sum + end, 0);
      return `${readable(weight)} × ${readable(ends)} = ${readable(weight * ends)}`;
    }),
  ]);
  return table(["Weight × finish", "You", "With hindsight"], rows);
}

/** The atlas's proved rule against the same adversary. */
export const watchRule = Effect.fnUntraced(function* (
  count: number,
): Effect.fn.Return<RuleShow, Error> {
  const level = yield* levelOf(count);
  const { map, machines } = level;
  const trial = { policy: policyOfMap("The proved rule", map), machines, seed: SEED };
  const { score } = yield* playOut(level, trial, "The rule starts");
  return {
    ...score,
    description: methodOf(map).describe(map),
    guarantee: approximate(map.ratio.ceil(2)),
  };
});
