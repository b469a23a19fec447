import { run } from "@rhostar/simulation/replay";
import { Effect } from "effect";
import { policyOfModule } from "./load.ts";
import { inRealTime } from "./real-time.ts";

export const identical = (count) => ({ count, speeds: Array(count).fill(1), preemptive: false });

export const JOBS = [
  { id: "a", release: 1, size: 4 },
  { id: "b", release: 2, size: 3 },
  { id: "c", release: 2, size: 1, weight: 5 },
];

/** What comes of running a module: a run, or a failure. */
export function outcomeOf(module, { jobs = JOBS, machines = identical(1), ...options } = {}) {
  return policyOfModule("mine", module, options).pipe(
    Effect.flatMap((policy) => run({ policy, machines, seed: "", ...options }, jobs)),
    Effect.catch(Effect.succeed),
    inRealTime,
    Effect.runPromise,
  );
}

export const startsOf = ({ segments }) =>
  Object.fromEntries(segments.map(({ job, start }) => [job, start]));
