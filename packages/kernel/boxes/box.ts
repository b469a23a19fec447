/** Work that differs by less than this share of a wait is the same. */
const TOLERANCE = 1e-9;

/**
 * A set of positions that an algorithm may be in when the adversary observes it: for each job, a range
 * of the work that it has left. docs/proofs/classes.md defines it, and the checker does all this again.
 */
export class Box {
  /** The least work left of each job: the corner that favours the algorithm most. */
  readonly corner: readonly number[];
  /** How much more work the corner has done than the machines can. */
  readonly excess: number;
  readonly empty: boolean;

  /**
   * @param before The work left when the wait began.
   * @param above Each job has more left than this; -1 where no cut has said so.
   */
  private constructor(
    private readonly before: readonly number[],
    private readonly wait: number,
    private readonly machines: number,
    private readonly above: readonly number[],
    private readonly atMost: readonly number[],
  ) {
    const spare = machines * wait - sumOf(before, (work, job) => work - atMost[job]);
    this.corner = before.map((work, job) =>
      Math.max(0, above[job], work - wait, atMost[job] - spare),
    );
    this.excess = sumOf(atMost, (most, job) => most - this.corner[job]) - spare;
    this.empty = atMost.some((most, job) => this.isWork(this.corner[job] - most));
  }

  /** Everything that can become of the work `before` in a wait. */
  static after(before: readonly number[], wait: number, machines: number): Box {
    const uncut = before.map(() => -1);
    return new Box(before, wait, machines, uncut, before);
  }

  cut(job: number, at: number): [below: Box, above: Box] {
    const { before, wait, machines, above, atMost } = this;
    return [
      new Box(before, wait, machines, above, atMost.with(job, at)),
      new Box(before, wait, machines, above.with(job, at), atMost),
    ];
  }

  mayBeFinished(job: number): boolean {
    return this.above[job] < 0 && !this.isWork(this.corner[job]);
  }

  /** A job that is finished in some of the box's positions, and not in others. */
  get undecided(): number {
    return this.atMost.findIndex((most, job) => most > 0 && this.mayBeFinished(job));
  }

  /** For each job, how far above the corner it can be while no machine idles. */
  get widths(): number[] {
    return this.atMost.map((most, job) => Math.min(most - this.corner[job], this.excess));
  }

  /** Whether cutting further is futile: the corner is all but reachable. */
  isFinerThan(share: number): boolean {
    return this.excess <= share * this.wait;
  }

  /** A position in the middle of those in which no machine has idled. */
  get centre(): number[] {
    const { widths } = this;
    const total = sumOf(widths, (width) => width);
    return this.corner.map((least, job) => least + (this.excess * widths[job]) / total);
  }

  /** The position in which the work that the corner overdraws is taken from `first`, then the next. */
  extreme(first: number): number[] {
    const { widths } = this;
    const point = [...this.corner];
    let owed = this.excess;
    for (let step = 0; step < point.length; step++) {
      const job = (first + step) % point.length;
      const taken = Math.min(owed, widths[job]);
      point[job] += taken;
      owed -= taken;
    }
    return point;
  }

  /** Whether this much work is more than a rounding error. */
  isWork(work: number): boolean {
    return work > TOLERANCE * this.wait;
  }
}

function sumOf(values: readonly number[], term: (value: number, index: number) => number): number {
  return values.reduce((total, value, index) => total + term(value, index), 0);
}
