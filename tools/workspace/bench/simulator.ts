import { offlineOptimum } from "@rhostar/simulation/optimum";
import { wspt } from "@rhostar/simulation/policies";
import { replay, rulePolicy, workloadOf } from "@rhostar/simulation/replay";
import { type Job, type Machines, track } from "@rhostar/runtime";
import { Effect } from "effect";
import seedrandom from "seedrandom";
import { secondsOf } from "./command.ts";

function identical(count: number, preemptive: boolean): Machines {
  return { count, speeds: Array<number>(count).fill(1), preemptive };
}

/** Jobs of mean size 1 that arrive at this rate. */
function stream(count: number, rate: number, seed: string): Job[] {
  const random = seedrandom(seed);
  const exponential = (): number => -Math.log(1 - random());
  let release = 0;
  return Array.from({ length: count }, (_, id) => ({
    id: `${id}`,
    release: (release += exponential() / rate),
    size: exponential(),
    weight: 1 + 9 * random(),
  }));
}

function seconds(work: Effect.Effect<unknown, unknown>): number {
  return secondsOf(() => Effect.runSync(work));
}

/** A refereed run of WSPT at 90% load, with its lower bound, and how it grows with the jobs. */
export function replaySpeed(): object[] {
  return [false, true].map((preemptive) => {
    const machines = identical(2, preemptive);
    const trial = { policy: rulePolicy(wspt), machines, seed: "" };
    const [, small, large] = [20_000, 100_000, 1_000_000].map((count) => {
      const workload = workloadOf(stream(count, 1.8, "replay"), machines, "stream");
      return seconds(Effect.flatMap(workload, (jobs) => replay(trial, jobs)));
    });
    return {
      preemptive,
      "10⁵ jobs (s)": small.toFixed(2),
      "10⁶ jobs (s)": large.toFixed(2),
      growth: (large / small).toFixed(1),
    };
  });
}

/** The exact optimum of 15 job lists, from lightly loaded to overloaded. */
export function optimumSpeed(): object[] {
  const cases = [
    [20, identical(1, false)],
    [20, identical(1, true)],
    [12, identical(3, false)],
  ] as const;
  return cases.map(([jobs, machines]) => {
    const times = Array.from({ length: 15 }, (_, seed) => {
      const trackedJobs = stream(jobs, machines.count * 2 ** ((seed % 5) - 1), `${seed}`).map(
        (job) => track(job, machines),
      );
      return seconds(offlineOptimum(trackedJobs, machines));
    }).sort((a, b) => a - b);
    const { count, preemptive } = machines;
    return {
      jobs,
      machines: count,
      preemptive,
      "median (s)": times[7].toFixed(2),
      "longest (s)": times[14].toFixed(2),
    };
  });
}
