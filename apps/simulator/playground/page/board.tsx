// The game board: the machines and the queue at one moment, with the future veiled. A finished
// schedule is drawn by the reports' chart instead.
import type { JSX } from "preact";
import { jobColour } from "../../report/legend.ts";
import { readable, tick } from "../../report/quantities.ts";
import type { Film, FilmJob, FilmMoment } from "../protocol.ts";

const MOST_LANES = 8;
const MOST_CARDS = 6;

/** The board zooms in on the latest jobs if they need less than this share of its width. */
const CRAMPED = 0.2;

interface BoardProps {
  readonly film: Film;
  readonly moment: FilmMoment;
}

export function Board({ film, moment }: BoardProps): JSX.Element {
  const { time, released, started } = moment;
  const jobs = film.jobs.slice(0, released);
  const segments = film.segments.slice(0, started);
  const horizon = horizonOf(
    jobs,
    time,
    segments.map(({ end }) => end),
  );
  const at = (when: number): string => `${100 * Math.min(when / horizon, 1)}%`;
  const colourOf = (id: string): string => jobColour(jobs.findIndex((job) => job.id === id));
  const lanes = [...Array(Math.min(film.machines, MOST_LANES)).keys()];
  const busy = new Set(segments.filter(({ end }) => end > time).map(({ machine }) => machine)).size;
  return (
    <div
      class="board"
      role="img"
      aria-label={`Time ${readable(time)}. Busy machines: ${busy} of ${film.machines}.`}
    >
      {lanes.map((lane) => (
        <div class="lane">
          <span class="name">{film.machines > 1 ? `machine ${lane}` : "machine"}</span>
          {segments.map(
            ({ job, machine, start, end }, index) =>
              machine === lane &&
              start < horizon && (
                <span
                  key={index}
                  class={end > horizon ? "bar cut" : "bar"}
                  style={{
                    left: at(start),
                    width: at(Math.min(end, horizon) - start),
                    background: colourOf(job),
                  }}
                >
                  <b>job {job}</b>
                  <small>until {readable(end)}</small>
                </span>
              ),
          )}
        </div>
      ))}
      <div class="axis">
        {ticksUpTo(horizon).map((when) => (
          <span key={when} style={{ left: at(when) }}>
            {tick(when)}
          </span>
        ))}
      </div>
      {[...new Set(jobs.map(({ release }) => release))].map((release) => (
        <span key={release} class="arrival" style={{ left: at(release) }} />
      ))}
      <div class={time > 0.6 * horizon ? "future late" : "future"} style={{ left: at(time) }}>
        <span>time {readable(time)}</span>
      </div>
    </div>
  );
}

/** The time at the right edge. */
function horizonOf(jobs: readonly FilmJob[], now: number, ends: readonly number[]): number {
  const reaches = jobs
    .filter(({ size }) => size > 0)
    .map(({ release, size }) => release + 2.2 * size);
  const whole = 1.04 * Math.max(now, ...ends, ...reaches) || 1;
  const close = Math.max(reaches.at(-1) ?? whole, 1.5 * now);
  return close < CRAMPED * whole ? close : whole;
}

function ticksUpTo(horizon: number): number[] {
  const power = 10 ** Math.floor(Math.log10(horizon / 5));
  const step = power * ([1, 2, 5].find((factor) => horizon / (factor * power) <= 5) ?? 10);
  return Array.from({ length: Math.ceil((0.95 * horizon) / step) }, (_, index) =>
    Number((index * step).toPrecision(6)),
  );
}

interface QueueProps extends BoardProps {
  /** If this is given, each job has a button that starts it. */
  readonly onStart?: (job: string) => void;
}

/** The jobs that wait, the latest first. */
export function Queue({ film, moment, onStart }: QueueProps): JSX.Element {
  const [begun, coming] = [
    film.segments.slice(0, moment.started),
    film.segments.slice(moment.started),
  ];
  const waiting = film.jobs
    .slice(0, moment.released)
    .map((job, index) => ({ ...job, colour: jobColour(index) }))
    .filter(({ id }) => {
      const last = begun.findLast(({ job }) => job === id);
      return !last || (last.end <= moment.time && coming.some(({ job }) => job === id));
    })
    .sort((a, b) => b.release - a.release);
  return (
    <ul class="queue" aria-label="Waiting jobs">
      {waiting.slice(0, MOST_CARDS).map(({ id, traits, colour }) => (
        <li key={id} style={{ "--job": colour }}>
          <span>
            <b>job {id}</b> <small>{traits}</small>
          </span>
          {onStart && (
            <button class="primary" aria-label={`Start job ${id}`} onClick={() => onStart(id)}>
              Start
            </button>
          )}
        </li>
      ))}
      {waiting.length > MOST_CARDS && <li class="empty">and {waiting.length - MOST_CARDS} more</li>}
      {waiting.length === 0 && <li class="empty">No job is waiting.</li>}
    </ul>
  );
}
