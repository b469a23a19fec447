import type { Machines } from "../interface.ts";

/** Job `job` runs on `machine` from `start`. */
export type TableSlot = readonly [
  job: number,
  machine: number,
  start: number,
  // @if preemptive
  /** Left out if the job runs until it is finished. */
  end?: number,
];

/** What the map does at one date. Its jobs are those that the state holds, then the new ones. */
export type TableRow = readonly [
  timetable: readonly TableSlot[],
  next: number | null,
  /** The jobs that the next state holds. */
  keep: readonly number[],
  // @if endless
  /** By how many powers the next state's unit of weight is higher. */
  shift?: number,
  // @if endless
  /** The order in which the next state sees the machines. */
  machines?: readonly number[],
];

// @if randomized
/** The rows among which a randomized map chooses, and their probabilities. */
export interface Lottery {
  readonly odds: readonly number[];
  readonly rows: readonly TableRow[];
}

/** What a state does with one batch. */
export type TableEntry = TableRow | Lottery;

/** A state's entries, by the batch that arrives; see {@link batchKey}. */
export type TableState = Readonly<Record<string, TableEntry | undefined>>;

// @if endless
/**
 * The dates growth^x, of which a window holds at most `maxJobs` jobs. The map's times are multiples
 * of the current date.
 */
export interface EndlessCalendar {
  readonly growth: number;
  readonly maxJobs: number;
  /** Weights are powers of this. */
  readonly weightStep: number;
}

// @if !geometric
export interface FiniteCalendar {
  readonly dates: readonly number[];
}

// @if stretched
/** One window of the dates base^x, from 1 up. It can be laid at any of them. */
export interface StretchCalendar {
  readonly dates: readonly number[];
  readonly base: number;
  readonly weightStep: number;
}

/** When jobs may arrive. */
export type Calendar = FiniteCalendar | StretchCalendar | EndlessCalendar;

// @if !unrelated
export interface MachinesWithSpeeds extends Machines {
  readonly speeds: readonly number[];
}

// @if unrelated
export interface UnrelatedMachines extends Machines {
  readonly speeds: null;
}

export type ShopMachines = MachinesWithSpeeds | UnrelatedMachines;

// @if unrelated
/** Stands for the duration of a type on a machine where it cannot run. */
export type Ineligible = null;

export type Duration = number | Ineligible;

/** An algorithm map. */
export interface Table {
  /** Tells this map from others, so that a saved state is not restored into the wrong one. */
  readonly fingerprint: string;
  readonly machines: ShopMachines;
  readonly calendar: Calendar;
  readonly types: readonly { durations: readonly Duration[]; weight: number }[];
  /** The first is the state before any job. */
  readonly states: readonly TableState[];
}

/** Names a batch of (type, exponent of weight), sorted: `"0 1"`, or `"0^-1 1"` with a lighter job. */
export function batchKey(batch: readonly (readonly [number, number])[]): string {
  return batch.map(([type, exponent]) => (exponent ? `${type}^${exponent}` : type)).join(" ");
}
