import type { Find } from "../checkpoint.ts";

export function ratioOf(find: Find | undefined): number {
  return find ? find.cost / find.optimum : 1;
}

// The whole numbers at the start of the memory. A version for each worker follows them.
const WORKERS = 0;
const NEXT_TASK = 1;
const FIRST_WIN = 2;
const HEADER = 4;

const FIND = 3;
const BYTES_A_WORKER = 8 * (1 + FIND);

/**
 * What all who work on one game share: which tasks are taken and which are finished, and the best
 * find of each. A thread writes finds only to its own worker.
 */
export class TaskTable {
  readonly workers: number;
  private readonly counters: Int32Array;
  private readonly finds: Float64Array;
  private readonly done: Uint8Array;

  constructor(readonly memory: SharedArrayBuffer) {
    const workers = (this.workers = new Int32Array(memory, 0, HEADER)[WORKERS]);
    this.counters = new Int32Array(memory, 0, HEADER + workers);
    this.finds = new Float64Array(memory, 4 * HEADER + 8 * workers, FIND * workers);
    this.done = new Uint8Array(memory, 4 * HEADER + BYTES_A_WORKER * workers);
  }

  static create(workers: number, tasks: number): TaskTable {
    const memory = new SharedArrayBuffer(4 * HEADER + BYTES_A_WORKER * workers + tasks);
    new Int32Array(memory, 0, HEADER).set([workers, 0, tasks]);
    return new TaskTable(memory);
  }

  get tasks(): number {
    return this.done.length;
  }

  /** A task that nobody has taken or finished, if one is still needed. */
  claimTask(): number | undefined {
    for (;;) {
      const task = Atomics.add(this.counters, NEXT_TASK, 1);
      if (task >= this.firstWin) return undefined;
      if (Atomics.load(this.done, task) === 0) return task;
    }
  }

  /** Says that nothing in a task beats the best find. Record that one first. */
  finish(task: number): void {
    Atomics.store(this.done, task, 1);
  }

  get finished(): number[] {
    const tasks: number[] = [];
    for (let task = 0; task < this.tasks; task++) {
      if (Atomics.load(this.done, task) === 1) tasks.push(task);
    }
    return tasks;
  }

  get isComplete(): boolean {
    const { firstWin } = this;
    for (let task = 0; task < firstWin; task++) {
      if (Atomics.load(this.done, task) === 0) return false;
    }
    return true;
  }

  /** The lowest task that {@link announceWin} was told of, or else the number of tasks. */
  get firstWin(): number {
    return Atomics.load(this.counters, FIRST_WIN);
  }

  /** Says that a task reaches the target, so that no later one is needed. */
  announceWin(task: number): void {
    for (let seen = this.firstWin; task < seen; seen = this.firstWin) {
      Atomics.compareExchange(this.counters, FIRST_WIN, seen, task);
    }
  }

  /** Keeps a find if it beats all so far. A worker's version is odd while it is being written. */
  record(worker: number, find: Find | undefined): void {
    if (!find || ratioOf(find) <= ratioOf(this.best)) return;
    Atomics.add(this.counters, HEADER + worker, 1);
    this.finds.set([find.task, find.cost, find.optimum], FIND * worker);
    Atomics.add(this.counters, HEADER + worker, 1);
  }

  get best(): Find | undefined {
    let best: Find | undefined;
    for (let worker = 0; worker < this.workers; worker++) {
      const find = this.findAt(worker);
      if (ratioOf(find) > ratioOf(best)) best = find;
    }
    return best;
  }

  private findAt(worker: number): Find | undefined {
    for (;;) {
      const version = Atomics.load(this.counters, HEADER + worker);
      if (version === 0) return undefined;
      const [task, cost, optimum] = this.finds.slice(FIND * worker, FIND * (worker + 1));
      const isWhole = version % 2 === 0 && Atomics.load(this.counters, HEADER + worker) === version;
      if (isWhole) return { task, cost, optimum };
    }
  }
}
