import {
  approximate,
  exact,
  type ExactModel,
  type FiniteClass,
  type Fraction,
  type Memory,
} from "@rhostar/core";
import type { SearchState } from "../../environment/search-state.ts";

/** A `Timing` for the search: in doubles, and with memory as a number, or -1 if it does not change. */
export interface SearchTiming {
  readonly start: number;
  readonly end: number;
  readonly free: number;
  readonly memory: number;
}

/**
 * A model as the search sees it. The search computes in doubles, but each question is put to the
 * model once, in fractions. So a job that ends just as a break begins is judged as the checker will.
 */
export class Timings {
  /** What each machine remembers at first, by number. */
  readonly opening: readonly number[];
  /** By type. */
  readonly shortest: readonly number[];
  private readonly memories: Memory[] = [];
  private readonly times = new Map<number, Fraction>();
  private readonly widths = new Map<string, number>();
  private readonly known = new Map<string, SearchTiming | null>();

  constructor(
    readonly model: ExactModel,
    private readonly jobClass: FiniteClass,
  ) {
    this.opening = model.memory.map((memory) => this.numberOf(memory));
    this.shortest = jobClass.types.map((type) => approximate(model.shortest(type)));
    for (const date of jobClass.dates) this.doubleOf(date);
  }

  /** A job's kind is the number of its type or, if its date matters too, that of the pair. */
  typeOf({ kind }: SearchState, job: number): number {
    return kind[job] % this.jobClass.types.length;
  }

  width(state: SearchState, jobs: readonly number[]): number {
    const key = jobs.map((job) => state.kind[job]).join();
    let width = this.widths.get(key);
    if (width === undefined) {
      width = this.model.width(jobs.map((job) => this.jobClass.types[this.typeOf(state, job)]));
      this.widths.set(key, width);
    }
    return width;
  }

  run(
    state: SearchState,
    jobs: readonly number[],
    machines: readonly number[],
    earliest: number,
  ): SearchTiming | null {
    const { kind, memory } = state;
    let key = `${earliest}`;
    for (const job of jobs) key += ` ${kind[job]}`;
    for (const machine of machines) key += `:${memory[machine]}`;
    let timing = this.known.get(key);
    if (timing === undefined) {
      const found = this.model.run(
        jobs.map((job) => this.jobClass.types[this.typeOf(state, job)]),
        machines.map((machine) => this.memories[memory[machine]]),
        this.times.get(earliest) ?? exact(earliest),
      );
      timing = found && {
        start: this.doubleOf(found.start),
        end: this.doubleOf(found.end),
        free: this.doubleOf(found.free ?? found.end),
        memory: found.memory === undefined ? -1 : this.numberOf(found.memory),
      };
      this.known.set(key, timing);
    }
    return timing;
  }

  private doubleOf(time: Fraction): number {
    const double = approximate(time);
    this.times.set(double, time);
    return double;
  }

  private numberOf(memory: Memory): number {
    const known = this.memories.indexOf(memory);
    return known >= 0 ? known : this.memories.push(memory) - 1;
  }
}
