import type { Scoring } from "./scoring.ts";

/** The work left of a job whose completion time is fixed. It is not 0, which a waiting job can be. */
export const DONE = -1;

/** A job in the floating-point arithmetic of the search. */
export interface SearchJob {
  /** Jobs of one kind differ in their release alone. */
  readonly kind: number;
  /** The tick at which it is released. */
  readonly release: number;
  readonly weight: number;
  /** How long it takes on each machine; `Infinity` where it cannot run. */
  readonly durations: readonly number[];
}

/**
 * Who runs where: a flat list of (tick, job, machine).
 *
 * Without preemption, each job starts in turn, as soon as the tick, its release and its machine
 * allow. With preemption, the entries of one tick are a priority list, which holds until the next
 * tick in the plan: an entry runs while its job is unfinished and no earlier entry that runs has
 * its job or its machine.
 */
export type Plan = readonly number[];

/**
 * The position that the search works on. It is changed in place and changed back, as a chess
 * engine does, so that trying a move allocates nothing.
 */
export class SearchState {
  /** How many jobs are in the search state. They are numbered in the order in which they came. */
  count = 0;
  readonly kind: Int32Array;
  readonly release: Int32Array;
  readonly weight: Float64Array;
  /** A job's whole work: its duration on the slowest machine that can run it. */
  readonly work: Float64Array;
  /** The work that is left of each job, or {@link DONE}. */
  readonly left: Float64Array;
  /** When each machine ends the jobs that it has begun for good. */
  readonly free: Float64Array;
  /** Under a model: a number for what each machine remembers. */
  readonly memory: Int32Array;
  /** The jobs by Smith's rule, most weight per work first. Jobs of one kind are neighbours. */
  readonly order: Int32Array;
  /** How many numbers the plan holds. Lower it to take assignments back. */
  planned = 0;

  private readonly durations: Float64Array;
  private readonly shortest: Float64Array;
  private readonly plan: number[] = [];
  private readonly kept: number[] = [];
  private keptLength = 0;

  /**
   * @param grid The time at which each slice starts, by tick. Its last entry is `Infinity`.
   * @param capacity The most jobs that the search state will hold.
   * @param scoring The objective, unless it is the weighted sum of completion times.
   */
  constructor(
    readonly machines: number,
    readonly grid: Float64Array,
    capacity: number,
    private readonly scoring?: Scoring,
  ) {
    this.shortest = new Float64Array(capacity);
    this.kind = new Int32Array(capacity);
    this.release = new Int32Array(capacity);
    this.weight = new Float64Array(capacity);
    this.work = new Float64Array(capacity);
    this.left = new Float64Array(capacity);
    this.order = new Int32Array(capacity);
    this.free = new Float64Array(machines);
    this.memory = new Int32Array(machines);
    this.durations = new Float64Array(capacity * machines);
  }

  push({ kind, release, weight, durations }: SearchJob): void {
    const job = this.count++;
    let work = 0;
    for (let machine = 0; machine < this.machines; machine++) {
      const duration = durations[machine];
      this.durations[job * this.machines + machine] = duration;
      if (duration > work && duration < Infinity) work = duration;
    }
    if (this.scoring) this.shortest[job] = Math.min(...durations);
    this.kind[job] = kind;
    this.release[job] = release;
    this.weight[job] = weight;
    this.work[job] = this.left[job] = work;
    let rank = job;
    for (; rank > 0 && this.outranks(job, this.order[rank - 1]); rank--) {
      this.order[rank] = this.order[rank - 1];
    }
    this.order[rank] = job;
  }

  /** Removes the newest job. */
  pop(): void {
    const { order } = this;
    const job = --this.count;
    let rank = 0;
    while (order[rank] !== job) rank++;
    for (; rank < job; rank++) order[rank] = order[rank + 1];
  }

  unfinished(): number {
    let unfinished = 0;
    for (let job = 0; job < this.count; job++) if (this.left[job] !== DONE) unfinished++;
    return unfinished;
  }

  /** The cost so far, once a further job has completed at `end`. */
  charge(cost: number, job: number, end: number): number {
    const { scoring } = this;
    if (scoring === undefined) return cost + this.weight[job] * end;
    const release = this.grid[this.release[job]];
    return scoring.combine(cost, scoring.cost(this.weight[job], release, this.shortest[job], end));
  }

  /** The cost of two sets of jobs together. */
  combined(a: number, b: number): number {
    return this.scoring === undefined ? a + b : this.scoring.combine(a, b);
  }

  /** How long the whole of a job takes on a machine. */
  duration(job: number, machine: number): number {
    return this.durations[job * this.machines + machine];
  }

  /** How long what is left of a job takes on a machine. */
  timeLeft(job: number, machine: number): number {
    const duration = this.durations[job * this.machines + machine];
    const left = this.left[job];
    const work = this.work[job];
    return left === work ? duration : duration === work ? left : (left * duration) / work;
  }

  /** Takes `time` on a machine off a job that needs longer than that. */
  process(job: number, machine: number, time: number): void {
    const duration = this.duration(job, machine);
    this.left[job] -= duration === this.work[job] ? time : (time * this.work[job]) / duration;
  }

  /** Adds an entry to the {@link Plan}. */
  assign(tick: number, job: number, machine: number): void {
    this.plan[this.planned++] = tick;
    this.plan[this.planned++] = job;
    this.plan[this.planned++] = machine;
  }

  /** The entries that were added since `planned` was `mark`. */
  planSince(mark: number): Plan {
    return this.plan.slice(mark, this.planned);
  }

  /** Saves those entries as the best plan so far. */
  keepPlan(mark: number): void {
    this.keptLength = this.planned - mark;
    for (let i = 0; i < this.keptLength; i++) this.kept[i] = this.plan[mark + i];
  }

  keptPlan(): Plan {
    return this.kept.slice(0, this.keptLength);
  }

  private outranks(job: number, other: number): boolean {
    const mine = this.work[job] / this.weight[job];
    const theirs = this.work[other] / this.weight[other];
    return mine < theirs || (mine === theirs && this.kind[job] < this.kind[other]);
  }
}
