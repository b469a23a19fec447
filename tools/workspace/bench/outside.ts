import type { Statement } from "@rhostar/core";
import { costOf, lowerBound, offlineOptimum } from "@rhostar/simulation/optimum";
import { drive, type Job, MapDispatcher, type Segment, track } from "@rhostar/runtime";
import { Effect, Result } from "effect";
import seedrandom from "seedrandom";
import { solve } from "./tables.ts";

/**
 * Two to five jobs, with sizes over three decades and weights over four. Some come at time 0, and
 * some just after the policy has started a job, which is what hurts it most.
 */
function smallInstance(seed: string, startsOf: (jobs: readonly Job[]) => number[]): Job[] {
  const random = seedrandom(seed);
  const spread = (decades: number): number => 10 ** (decades * (random() - 0.5));
  const jobs: Job[] = [];
  for (let count = 2 + Math.floor(4 * random()); jobs.length < count;) {
    const last = jobs.at(-1)?.release ?? 0;
    const kind = random();
    const starts = kind < 0.6 ? [] : startsOf(jobs).filter((start) => start >= last);
    const release =
      kind < 0.3
        ? last
        : starts.length === 0
          ? last + spread(3)
          : 1.000001 * starts[Math.floor(starts.length * random())];
    jobs.push({
      id: `${jobs.length}`,
      release,
      size: spread(3),
      weight: random() < 0.3 ? 1 : spread(4),
    });
  }
  return jobs;
}

/** The worst ratio of an endless map's dispatcher on seeded instances outside its class. */
export async function worstOutside(
  problem: Statement["values"],
  instances: number,
): Promise<number> {
  const table = solve(problem);
  const { machines } = table;
  const schedule = (jobs: readonly Job[]): Segment[] => drive(new MapDispatcher(table), jobs);
  let worst = 1;
  for (let seed = 0; seed < instances; seed++) {
    const jobs = smallInstance(`${seed}`, (known) => schedule(known).map(({ start }) => start));
    const trackedJobs = jobs.map((job) => track(job, machines));
    const cost = Result.getOrThrow(costOf(schedule(jobs), trackedJobs, machines));
    const bound = lowerBound(trackedJobs, machines);
    if (cost <= worst * bound) continue;
    const optimum = await Effect.runPromise(offlineOptimum(trackedJobs, machines));
    worst = Math.max(worst, cost / (optimum ?? bound));
  }
  return worst;
}

export async function outside(instances = "10000"): Promise<object[]> {
  const rows = [];
  for (const preemptive of [false, true]) {
    for (const machines of [1, 2]) {
      for (const epsilon of ["1/2", "1/4"]) {
        const problem = { machines, preemptive, epsilon };
        const worst = await worstOutside(problem, Number(instances));
        rows.push({ ...problem, "worst ratio": worst.toFixed(3) });
      }
    }
  }
  return rows;
}
