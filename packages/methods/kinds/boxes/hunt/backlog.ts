import type { ScriptJob } from "./script.ts";

/** Equal jobs, released together as the last. */
export interface FiniteBurst extends ScriptJob {
  readonly count: number;
}

/**
 * Work that is all there at one time, and the least that it costs to finish. That has a formula on one
 * machine, by Smith's rule, and on several if all weights are 1, by shortest first.
 */
export class Backlog {
  /** The unfinished jobs, with the work that they have left as their size. The longest is first. */
  readonly jobs: ScriptJob[] = [];
  /** What has been paid, and what these jobs add to it. */
  readonly cost: number;

  constructor(
    private readonly machines: number,
    private readonly time: number,
    all: readonly ScriptJob[],
    left: readonly number[],
    paid: number,
  ) {
    const { jobs } = this;
    for (let job = 0; job < left.length; job++) {
      if (left[job] <= 0) continue;
      let place = jobs.length;
      for (; place > 0 && jobs[place - 1].size < left[job]; place--) jobs[place] = jobs[place - 1];
      jobs[place] = { size: left[job], weight: all[job].weight };
    }
    let cost = paid;
    for (let rank = 0; rank < jobs.length; rank++) {
      const { size, weight } = jobs[rank];
      cost += weight * time;
      if (machines > 1) cost += size * Math.ceil((rank + 1) / machines);
      else for (let other = 0; other <= rank; other++) cost += delay(jobs[other], size, weight);
    }
    this.cost = cost;
  }

  /** The same cost, if a burst comes now. */
  costWith(count: number, size: number, weight: number): number {
    const { jobs, machines } = this;
    let cost = this.cost + count * weight * this.time;
    if (machines === 1) {
      for (const job of jobs) cost += count * delay(job, size, weight);
      return cost + (weight * size * count * (count + 1)) / 2;
    }
    // A job counts once for itself, and once for each longer one that follows it on its machine.
    let longer = 0;
    for (let rank = 0; rank < jobs.length; rank++) {
      const own = jobs[rank].size;
      if (own >= size) longer++;
      else cost += own * (Math.floor((rank + count) / machines) - Math.floor(rank / machines));
    }
    return cost + size * (this.multiples(longer + count) - this.multiples(longer));
  }

  /** How often the sizes of the longest so many jobs count, in all. */
  private multiples(jobs: number): number {
    const rounds = Math.floor(jobs / this.machines);
    return (rounds + 1) * (jobs - (rounds * this.machines) / 2);
  }
}

/** What one of two jobs on a machine pays for waiting, in their better order. */
function delay(job: ScriptJob, size: number, weight: number): number {
  return Math.min(job.size * weight, job.weight * size);
}
