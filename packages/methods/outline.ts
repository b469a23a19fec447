import {
  type Arrival,
  dateOf,
  describeJob,
  describeNumber,
  type JobClass,
  jobOf,
} from "@rhostar/core";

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

/** A strategy with more nodes than this is shown only so far. */
const MOST_NODES = 3000;

/** The cases among the first so many nodes are unfolded at first. */
const OPEN_NODES = 8;

/** Outlines a strategy on a class, whose nodes may be shared. Each is spelled out once. */
export class NodeOutliner {
  private readonly shown = new Set<number>();

  constructor(private readonly jobClass: JobClass) {}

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

  time(date: number): string {
    return describeNumber(dateOf(this.jobClass, date));
  }

  /** The start of a sentence about a batch that comes after so many jobs. */
  release(batch: readonly Arrival[], date: number, earlier: number): string {
    const { jobClass } = this;
    const jobs = batch.map(
      (arrival, index) =>
        `job ${earlier + index + 1} ${describeJob(jobClass, jobOf(jobClass, arrival, date))}`,
    );
    return `At time ${this.time(date)}: release ${jobs.join(", ") || "nothing"}`;
  }
}
