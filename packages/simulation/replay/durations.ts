import {
  approximate,
  blamingPlugin,
  exact,
  fault,
  findEnvironment,
  type InputError,
  type MachineRow,
  quote,
  type Statement,
} from "@rhostar/core";
import type { Plugin } from "@rhostar/plugin/environment";
import type { Job } from "@rhostar/runtime";
import { Effect } from "effect";

/** Every job that an environment makes of one size, by its size as a dispatcher takes it. */
export function sizesOf(machines: MachineRow, size: number): Job["size"][] {
  const { speeds } = machines;
  return Array.from(machines.jobs([exact(size)]), (durations) =>
    speeds
      ? approximate(speeds[0].mul(durations[0] ?? 0))
      : durations.map((time) => time && approximate(time)),
  );
}

/**
 * The jobs with the durations that a statement's environment gives their sizes. A job with a list of
 * sizes has its durations already.
 */
export const withDurations = Effect.fnUntraced(function* (
  jobs: readonly Job[],
  statement: Statement,
  plugins: readonly Plugin[],
): Effect.fn.Return<readonly Job[], InputError> {
  const { name, rules, offers, read } = yield* findEnvironment(statement, plugins);
  if (rules !== "standard" || offers?.anyJob) return jobs;
  const { machines } = yield* read(statement);

  const known = new Map<number, Job["size"]>();
  const convert = Effect.fnUntraced(function* (job: Job) {
    const { id, size } = job;
    if (typeof size !== "number") return job;
    if (!known.has(size)) {
      const meanings = sizesOf(machines, size);
      const isPlain = meanings.some((own) => [own].flat().every((time) => time === size));
      if (!isPlain && meanings.length !== 1) {
        const reason = `${name} makes ${meanings.length} jobs of the size ${size}, so job ${quote(id)} is unclear. Give it a size on each machine.`;
        return yield* fault(statement, "environment", reason);
      }
      known.set(size, isPlain ? size : meanings[0]);
    }
    return { ...job, size: known.get(size) ?? size };
  });
  return yield* blamingPlugin(statement, name, Effect.forEach(jobs, convert));
});
