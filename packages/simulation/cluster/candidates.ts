import { isDue, type ModelJob } from "@rhostar/runtime";

/** So many blocks of widths make up one of the next level. */
const FAN = 16;

/** The job that came first, if there is any. */
export function earlier(a?: ModelJob, b?: ModelJob): ModelJob | undefined {
  return a && b ? (a.serial <= b.serial ? a : b) : (a ?? b);
}

/**
 * The waiting jobs, kept so that the first that is narrow and short enough is found without a scan.
 *
 * A job stands in the line for its width, in that for its block of 16 widths, in that for its block of
 * 256, and so on. All widths up to some limit are then covered by a few lines of each level.
 */
export class Candidates {
  private readonly levels: (Line | undefined)[][] = [];

  constructor(widest: number) {
    for (let blocks = widest; blocks > 0; blocks = Math.floor(blocks / FAN)) {
      this.levels.push(Array<Line | undefined>(blocks).fill(undefined));
    }
  }

  /** Jobs must be added in order of arrival. One that has started is no candidate any more. */
  add(job: ModelJob): void {
    let block = job.width - 1;
    for (const lines of this.levels) {
      if (block < lines.length) (lines[block] ??= new Line()).add(job);
      block = Math.floor(block / FAN);
    }
  }

  /** The first job of at most some width that ends by a deadline if it starts now. */
  first(widest: number, now = 0, deadline = Number.MAX_VALUE): ModelJob | undefined {
    let first: ModelJob | undefined;
    for (let level = 0, end = widest; end > 0; level++, end = Math.floor(end / FAN)) {
      for (let block = end - (end % FAN); block < end; block++) {
        first = earlier(first, this.levels[level][block]?.first(now, deadline));
      }
    }
    return first;
  }
}

/** Jobs in order of arrival. One that has started is dropped when it is found, or when room runs out. */
class Line {
  private jobs: ModelJob[] = [];
  /** How many jobs there is room for: a power of two. */
  private room = 0;
  /** A binary tree of the least sizes. Node n has the children 2n and 2n + 1, and job j is node room + j. */
  private least: number[] = [];

  add(job: ModelJob): void {
    if (this.jobs.length === this.room) this.makeRoom();
    this.set(this.room + this.jobs.push(job) - 1, job.traits.size);
  }

  first(now: number, deadline: number): ModelJob | undefined {
    const { least, room } = this;
    while (isDue(now + least[1], deadline)) {
      let node = 1;
      while (node < room) node = isDue(now + least[2 * node], deadline) ? 2 * node : 2 * node + 1;
      const job = this.jobs[node - room];
      if (!job.started) return job;
      this.set(node, Infinity);
    }
    return undefined;
  }

  private set(leaf: number, size: number): void {
    const { least } = this;
    for (let node = leaf, value = size; node > 0 && least[node] !== value; node >>= 1) {
      least[node] = value;
      value = Math.min(value, least[node ^ 1]);
    }
  }

  private makeRoom(): void {
    const waiting = this.jobs.filter(({ started }) => !started);
    this.jobs = [];
    this.room = 2 ** Math.ceil(Math.log2(2 * waiting.length + 4));
    this.least = Array<number>(2 * this.room).fill(Infinity);
    for (const job of waiting) this.add(job);
  }
}
