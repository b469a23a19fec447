// What the author of a machine model writes against. docs/reference/environments.md explains it.
import type { Fraction } from "../exact.ts";

declare const amount: unique symbol;

/**
 * A time or a size. The checker hands a model fractions and a dispatcher hands it doubles, so it
 * computes only through {@link Arithmetic}.
 */
export interface Amount {
  readonly [amount]: true;
}

export interface Arithmetic {
  /** A plain number as an amount. It stands for the decimal that it prints as. */
  of(value: number): Amount;
  add(a: Amount, b: Amount): Amount;
  sub(a: Amount, b: Amount): Amount;
  mul(a: Amount, b: Amount): Amount;
  div(a: Amount, b: Amount): Amount;
  min(a: Amount, b: Amount): Amount;
  max(a: Amount, b: Amount): Amount;
  floor(a: Amount): Amount;
  less(a: Amount, b: Amount): boolean;
}

/** Parameters or a job's fields as a model sees them: every exact number is an {@link Amount}. */
export type InModel<T> = T extends Fraction
  ? Amount
  : T extends object
    ? { readonly [Key in keyof T]: InModel<T[Key]> }
    : T;

/** What a machine keeps from one operation to the next. Two machines with equal memory are alike. */
export type Memory = string | number | boolean | null;

export type NonEmpty<T> = readonly [T, ...T[]];

/** When an operation holds its machines. Its jobs complete at `end`. */
export interface Timing<Time = Amount> {
  readonly start: Time;
  readonly end: Time;
  /** When its machines can begin another, if they must first rest, as to cool down. The default is `end`. */
  readonly free?: Time;
  /** What each of its machines remembers afterwards. If it is left out, they keep what they had. */
  readonly memory?: Memory;
}

/** The rules of a kind of machines. An _operation_ starts some waiting jobs on some machines. */
export interface OperationModel<Job> {
  /** The most jobs in one operation. The default is 1. */
  readonly capacity?: number;
  /** How many machines an operation of these jobs holds. The default is 1. */
  width?(jobs: NonEmpty<Job>): number;
  /** What a machine remembers before its first operation. The default is `null`. */
  memory?(machine: number): Memory;
  /** A time that any operation with this job takes at least. It sharpens bounds; the default is 0. */
  shortest?(job: Job): Amount;
  /**
   * What an operation comes to, or `null` if these jobs cannot run together on such machines.
   * A later `earliest` must never give an earlier `start`, `end` or `free`, nor change anything
   * else, and `earliest` equal to the start must give the same result.
   *
   * @param jobs By rising size.
   * @param earliest The time by which all its jobs have arrived and all its machines are free.
   */
  run(jobs: NonEmpty<Job>, memories: NonEmpty<Memory>, earliest: Amount): Timing | null;
}
