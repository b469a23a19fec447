import type { QueuedJob } from "./state.ts";

/**
 * A binary heap of jobs: the lowest key first, then the smaller job, then the earlier one. The keys
 * have an array of their own, since visiting the jobs is what makes a long queue slow.
 */
export class Queue {
  private readonly jobs: (QueuedJob | undefined)[] = [];
  private readonly keys: number[] = [];

  get first(): QueuedJob | undefined {
    return this.jobs[0];
  }

  add(job: QueuedJob, key: number): void {
    this.jobs.push(job);
    this.settle(this.keys.push(key) - 1);
  }

  /** Takes O(log n) time for the first job, and a scan for any other. */
  remove(job: QueuedJob): void {
    const place = this.jobs.indexOf(job);
    this.swap(place, this.jobs.length - 1);
    this.jobs.pop();
    this.keys.pop();
    if (place < this.jobs.length) this.settle(place);
  }

  /** Moves the job at `place` as far up or down as it belongs. */
  private settle(place: number): void {
    while (place > 0 && this.precedes(place, (place - 1) >> 1)) {
      place = this.swap(place, (place - 1) >> 1);
    }
    for (let child = 2 * place + 1; child < this.jobs.length; child = 2 * place + 1) {
      if (child + 1 < this.jobs.length && this.precedes(child + 1, child)) child++;
      if (!this.precedes(child, place)) break;
      place = this.swap(place, child);
    }
  }

  private precedes(i: number, j: number): boolean {
    const difference = (this.keys[i] ?? 0) - (this.keys[j] ?? 0);
    if (difference) return difference < 0;
    const [a, b] = [this.jobs[i], this.jobs[j]];
    return !!a && !!b && (a.size - b.size || a.serial - b.serial) < 0;
  }

  private swap(from: number, to: number): number {
    const { jobs, keys } = this;
    const job = jobs[from];
    const key = keys[from] ?? 0;
    jobs[from] = jobs[to];
    keys[from] = keys[to] ?? 0;
    jobs[to] = job;
    keys[to] = key;
    return to;
  }
}
