import type { Objective } from "@rhostar/core";
import { scoringOf } from "@rhostar/plugin/environment";
import type { ModelJob } from "@rhostar/runtime";
import type { Allocation } from "../cluster/allocations.ts";
import { MOST_JOBS, MOST_STEPS } from "./operations.ts";

/** So many machines are free from one time on. */
interface Block {
  readonly time: number;
  readonly count: number;
}

interface Prefix {
  readonly waiting: readonly ModelJob[];
  /** In order of time. None is free before the latest start. */
  readonly blocks: readonly Block[];
  readonly cost: number;
  readonly done: readonly Allocation[];
}

/**
 * An optimal offline schedule on a cluster, unless the list is too long. This is the search of
 * `bestOperations` with machines counted, so it takes as long on a million of them as on ten.
 */
export function bestAllocations(
  jobs: readonly ModelJob[],
  count: number,
  objective?: Objective,
): readonly Allocation[] | undefined {
  if (jobs.length > MOST_JOBS) return undefined;
  const { cost: costOf, combine } = scoringOf(objective);
  const charged = (paid: number, { weight, release, traits }: ModelJob, free: number): number =>
    combine(paid, costOf(weight, release, traits.size, Math.max(release, free) + traits.size));

  /** Starts a job on the machines that are free first. */
  function extended({ waiting, blocks, cost, done }: Prefix, job: ModelJob): Prefix {
    const { id, width } = job;
    let [start, wanted] = [job.release, width];
    const rest: Block[] = [];
    for (const { time, count } of blocks) {
      if (wanted > 0) start = Math.max(start, time);
      if (count > wanted) rest.push({ time: Math.max(start, time), count: count - wanted });
      wanted = Math.max(0, wanted - count);
    }
    const end = start + job.traits.size;
    return {
      waiting: waiting.filter((other) => other !== job),
      blocks: [...rest, { time: end, count: width }].sort((a, b) => a.time - b.time),
      cost: charged(cost, job, start),
      done: [...done, { job: id, start, end, width }],
    };
  }

  const leastOf = ({ waiting, blocks, cost }: Prefix): number =>
    waiting.reduce((paid, job) => charged(paid, job, blocks[0].time), cost);
  let best: Prefix | undefined;
  let steps = 0;
  function search(prefix: Prefix): void {
    if (prefix.waiting.length === 0) best = prefix;
    if ((steps += prefix.waiting.length) > MOST_STEPS) return;
    const ranked = prefix.waiting
      .map((job) => extended(prefix, job))
      .map((next) => ({ next, least: leastOf(next) }))
      .sort((a, b) => a.least - b.least);
    for (const { next, least } of ranked) if (!best || least < best.cost) search(next);
  }
  search({ waiting: jobs, blocks: [{ time: 0, count }], cost: 0, done: [] });
  return steps > MOST_STEPS ? undefined : best?.done;
}
