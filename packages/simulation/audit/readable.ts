import type { NamedMachines } from "@rhostar/codegen";
import type { Job } from "@rhostar/runtime";
import { Effect } from "effect";
import { rowOf } from "../replay/durations.ts";
import type { PolicyFailed } from "../replay/run.ts";
import { type AuditTrial, type RoughCase, TIE } from "./finding.ts";
import { measure, unlessTooLong } from "./measure.ts";
import { canRun } from "./shape.ts";

type Change = (value: number) => number;

const same: Change = (value) => value;

/**
 * Scales an instance's times and weights by powers of ten, and rounds them. A policy may notice either,
 * so each change is run, and kept only if the ratio does not fall.
 */
export const readable = Effect.fnUntraced(function* (
  trial: AuditTrial,
  found: RoughCase,
): Effect.fn.Return<RoughCase, PolicyFailed> {
  const { plugin, environment }: NamedMachines = trial.machines;
  // Durations need not scale with sizes under a plugin, and one that lists them knows only some sizes.
  const isPlain = !plugin && !environment;
  const timesAreFree = !rowOf(trial.machines);
  let best = found;
  const keep = Effect.fnUntraced(function* (
    time: Change,
    weight: Change,
    also?: RoughCase["schedule"],
  ) {
    const jobs = best.jobs.map((job) => changed(job, time, weight));
    if (!isPlain && !jobs.every((job) => canRun(job, trial.machines))) return false;
    const next = yield* unlessTooLong(measure(trial, jobs, { also }));
    if (!next || next.ratio * TIE < found.ratio) return false;
    best = next;
    return true;
  });

  // The job that costs the other schedule most is to end between 1 and 10, and to weigh as much.
  const ends = new Map(found.offline.segments.map(({ job, end }) => [job, end]));
  const [end, weight] = found.jobs
    .map((job) => [ends.get(job.id) ?? 0, job.weight ?? 1])
    .reduce((a, b) => (b[0] * b[1] > a[0] * a[1] ? b : a));
  for (const time of timesAreFree ? [toOneDigit(end), same] : [same]) {
    const also = found.offline.segments.map((own) => ({
      ...own,
      start: time(own.start),
      end: time(own.end),
    }));
    if (yield* keep(time, toOneDigit(weight), isPlain ? also : undefined)) break;
  }

  const weights = best.jobs.map((job) => job.weight ?? 1);
  const times = timesAreFree
    ? best.jobs.flatMap(({ release, size }) => [release, size].flat())
    : [];
  for (const value of new Set([...weights, ...times])) {
    for (const digits of [1, 2, 3]) {
      const rounded = Number(value?.toPrecision(digits));
      if (value === null || rounded === value) break;
      const round: Change = (other) => (other === value ? rounded : other);
      if (yield* keep(timesAreFree ? round : same, round)) break;
    }
  }
  return best;
});

/** Moves the decimal point of any number as far as it takes to leave one digit of `unit` before it. */
function toOneDigit(unit: number): Change {
  const shift = unit > 0 ? Math.floor(Math.log10(unit)) : 0;
  return (value) => {
    const [digits, exponent] = value.toExponential().split("e");
    return Number(`${digits}e${Number(exponent) - shift}`);
  };
}

function changed(job: Job, time: Change, weight: Change): Job {
  const { release, size } = job;
  return {
    ...job,
    release: time(release),
    size: typeof size === "number" ? time(size) : size.map((own) => own && time(own)),
    weight: weight(job.weight ?? 1),
  };
}
