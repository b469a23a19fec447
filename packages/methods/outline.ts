import {
  approximate,
  type Arrival,
  dateOf,
  describeNumber,
  describeSize,
  type Fraction,
  type JobType,
  type JobClass,
  jobOf,
} from "@rhostar/core";
import { type Units, unitsOfClass } from "./units.ts";

/** A strategy in words, as a tree of cases. A report lays it out. */
export interface Outline {
  /** What to know before reading it. */
  readonly note?: string;
  readonly items: readonly OutlineItem[];
}

/** `node` is the number of a node in the file, by which a later `repeat` refers to it. */
export type OutlineItem =
  | { readonly kind: "move"; readonly text: string; readonly node?: number }
  | {
      readonly kind: "case";
      readonly when: string;
      readonly open: boolean;
      readonly items: readonly OutlineItem[];
    }
  | { readonly kind: "fork"; readonly node: number; readonly items: readonly OutlineItem[] }
  | { readonly kind: "repeat"; readonly node: number };

/** Joins words as in "a, b and c". */
export const LIST = new Intl.ListFormat("en-GB");

const IN_WORDS = new Intl.NumberFormat("en-US", {
  notation: "compact",
  compactDisplay: "long",
  maximumSignificantDigits: 5,
});

/** A strategy with more nodes than this is shown only so far. */
const MOST_NODES = 3000;

/** The cases among the first so many nodes are unfolded at first. */
const OPEN_NODES = 8;

/** Outlines a strategy on a class, whose nodes may be shared. Each is spelled out once. */
export class NodeOutliner {
  private readonly shown = new Set<number>();

  private readonly units: Units;

  constructor(private readonly jobClass: JobClass) {
    this.units = unitsOfClass(jobClass);
  }

  node(node: number, spellOut: () => OutlineItem[]): OutlineItem[] {
    if (this.shown.has(node)) return [{ kind: "repeat", node }];
    if (this.shown.size >= MOST_NODES) {
      return [{ kind: "move", text: `The rest is in adversary.json, from node ${node}.` }];
    }
    this.shown.add(node);
    return spellOut();
  }

  case(when: string, spellOut: () => OutlineItem[]): OutlineItem {
    return { kind: "case", when, open: this.shown.size < OPEN_NODES, items: spellOut() };
  }

  /** A time in the strategy's units. */
  moment(time: Fraction): string {
    return describeNumber(time.div(this.units.time));
  }

  time(date: number): string {
    return this.moment(dateOf(this.jobClass, date));
  }

  /** The start of a sentence about a batch that comes after so many jobs. */
  release(batch: readonly Arrival[], date: number, earlier: number): string {
    const jobs = batch.map(
      (arrival, index) =>
        `job ${earlier + index + 1} (${this.traits(jobOf(this.jobClass, arrival, date))})`,
    );
    return `At time ${this.time(date)}, the adversary releases ${LIST.format(jobs) || "nothing"}`;
  }

  /** The sentence about the adversary's last batch. */
  stop(batch: readonly Arrival[], date: number, earlier: number): string {
    return batch.length > 0
      ? `${this.release(batch, date, earlier)}, and stops.`
      : `At time ${this.time(date)}, the adversary stops.`;
  }

  private traits(job: JobType): string {
    const { size, ...added } = job.fields ?? {};
    const weight = job.weight.div(this.units.weight);
    const durations = job.durations.map((time) => time && time.div(this.units.time));
    return [
      `size ${size ? this.moment(size) : describeSize(this.jobClass, { ...job, durations })}`,
      `weight ${weight.lt(1e6) ? describeNumber(weight) : IN_WORDS.format(approximate(weight))}`,
      ...Object.entries(added).map(([name, value]) => `${name} ${describeNumber(value)}`),
    ].join(", ");
  }
}
