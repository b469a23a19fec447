/** A job in whole numbers. */
export interface MakespanJob {
  readonly release: number;
  readonly size: number;
}

/** Finds least makespans on identical machines, by trying every machine for every job. */
export class Optimizer {
  /** How many partial schedules it has looked at. */
  work = 0;
  /** The machine of each job, in the last schedule that was found. */
  machines: number[] = [];

  private readonly chosen: number[] = [];
  private best = Infinity;

  /** @param jobs In order of release, which is the best order on each machine. */
  leastMakespan(jobs: readonly MakespanJob[], free: readonly number[]): number {
    this.best = Infinity;
    this.place(jobs, 0, [...free], Math.max(...free));
    return this.best;
  }

  private place(jobs: readonly MakespanJob[], job: number, free: number[], makespan: number): void {
    this.work++;
    if (job === jobs.length) {
      [this.best, this.machines] = [makespan, this.chosen.slice(0, job)];
      return;
    }
    const { release, size } = jobs[job];
    for (let machine = 0; machine < free.length && makespan < this.best; machine++) {
      const before = free[machine];
      const end = Math.max(before, release) + size;
      if (end >= this.best || free.indexOf(before) < machine) continue;
      [free[machine], this.chosen[job]] = [end, machine];
      this.place(jobs, job + 1, free, Math.max(makespan, end));
      free[machine] = before;
    }
  }
}
