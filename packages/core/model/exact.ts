import { Schema } from "effect";
import { approximate, Exact, exact, Fraction, max, min, ZERO } from "../exact.ts";
import type { JobType } from "../job-class.ts";
import type { ExactPosition } from "../position.ts";
import type { Memory, NonEmpty, Timing } from "./interface.ts";
import {
  bind,
  type BoundModel,
  type LoadedFunction,
  type LoadedModel,
  type NumberKind,
  type SeenJob,
} from "./loaded.ts";

/** A plain number in place of an amount would be rounded unseen, so it is refused. */
function strictly<Args extends Fraction[], Result>(
  operation: (...args: Args) => Result,
): (...args: Args) => Result {
  return (...args) => {
    if (args.every((arg) => arg instanceof Fraction)) return operation(...args);
    throw new TypeError("math takes amounts. Make one of a plain number with math.of");
  };
}

const math = {
  of: exact,
  add: strictly((a: Fraction, b: Fraction) => a.add(b)),
  sub: strictly((a: Fraction, b: Fraction) => a.sub(b)),
  mul: strictly((a: Fraction, b: Fraction) => a.mul(b)),
  div: strictly((a: Fraction, b: Fraction) => a.div(b)),
  min: strictly(min),
  max: strictly(max),
  floor: strictly((a: Fraction) => a.floor()),
  less: strictly((a: Fraction, b: Fraction) => a.lt(b)),
};

export const FRACTIONS: NumberKind<Fraction> = {
  math,
  from: (value) => value,
  is: (value) => value instanceof Fraction,
};

/** A job as a plugin's function sees it: a field is an amount or a plain number, as its schema says. */
export function seenJob(
  { jobFields }: LoadedFunction,
  size: Fraction,
  fields: JobType["fields"] = {},
): SeenJob<Fraction> {
  const values = Object.entries(fields).map(([name, value]) => {
    const read = Schema.decodeSync(jobFields[name].schema)(Schema.encodeSync(Exact)(value));
    return [name, read instanceof Fraction ? value : approximate(value)];
  });
  return Object.freeze({ size, ...Object.fromEntries(values) });
}

/** Some of a position's jobs on some of its machines, by their numbers. */
export interface OperationIndices {
  readonly jobs: readonly number[];
  readonly machines: readonly number[];
}

/** A model in fractions, for the jobs of a class. */
export class ExactModel {
  readonly capacity: number;
  /** What each machine remembers at first. */
  readonly memory: readonly Memory[];
  private readonly bound: BoundModel<Fraction>;
  private readonly seen = new WeakMap<JobType["durations"], SeenJob<Fraction>>();

  constructor(readonly loaded: LoadedModel) {
    this.bound = bind(loaded, FRACTIONS);
    this.capacity = this.bound.capacity;
    this.memory = Array.from({ length: loaded.machines }, (_, machine) =>
      this.bound.memory(machine),
    );
  }

  width(jobs: readonly JobType[]): number {
    return this.bound.width(this.sized(jobs));
  }

  shortest(job: JobType): Fraction {
    return this.bound.shortest(this.sized([job])[0]);
  }

  /** The model gets jobs and machines in one fixed order, so the order here means nothing. */
  run(
    jobs: readonly JobType[],
    memories: readonly Memory[],
    earliest: Fraction,
  ): Timing<Fraction> | null {
    const [first, ...rest] = memories.toSorted((a, b) =>
      JSON.stringify(a) < JSON.stringify(b) ? -1 : 1,
    );
    return this.bound.run(this.sized(jobs), [first, ...rest], earliest);
  }

  /** Runs an operation as early as it can from `now` on. Nothing comes of one that the model refuses. */
  apply(
    from: ExactPosition,
    { jobs, machines }: OperationIndices,
    now: Fraction,
  ): (Timing<Fraction> & { readonly after: ExactPosition }) | null {
    const { memory = this.memory } = from;
    const own = jobs.map((job) => from.jobs[job]);
    if (own.length > this.capacity || machines.length !== this.width(own)) return null;
    const ready = [...own.map(({ release }) => release), ...machines.map((at) => from.free[at])];
    const timing = this.run(
      own,
      machines.map((at) => memory[at]),
      ready.reduce(max, now),
    );
    if (!timing) return null;
    const { end, free = end, memory: kept } = timing;
    const after = {
      jobs: from.jobs.map((job, at) => (jobs.includes(at) ? { ...job, left: ZERO } : job)),
      free: from.free.map((old, at) => (machines.includes(at) ? free : old)),
      memory: memory.map((old, at) => (machines.includes(at) && kept !== undefined ? kept : old)),
    };
    return { ...timing, after };
  }

  /** Jobs as the model sees them: by size, and then by their fields. */
  sized(jobs: readonly JobType[]): NonEmpty<SeenJob<Fraction>> {
    const [first, ...rest] = jobs.toSorted(compareJobs).map(({ durations, fields }) => {
      const known = this.seen.get(durations);
      if (known) return known;
      const job = seenJob(this.loaded, durations[0] ?? ZERO, fields);
      this.seen.set(durations, job);
      return job;
    });
    return [first, ...rest];
  }
}

function compareJobs(a: JobType, b: JobType): number {
  return (a.durations[0] ?? ZERO).compare(b.durations[0] ?? ZERO) || compareFields(a, b);
}

/** By the fields that a plugin adds, in its order. */
export function compareFields({ fields = {} }: JobType, other: JobType): number {
  const orders = Object.entries(fields).map(([name, value]) =>
    value.compare(other.fields?.[name] ?? ZERO),
  );
  return orders.find((order) => order !== 0) ?? 0;
}
