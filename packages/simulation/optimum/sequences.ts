import type { Objective } from "@rhostar/core";
import { type Scoring, scoringOf } from "@rhostar/plugin/environment";
import type { Segment, TrackedJob } from "@rhostar/runtime";
import { meanBusyTimeBound } from "./lower-bound.ts";
import { costAt } from "./objectives.ts";

/** A sequence of jobs on one machine. */
interface Label {
  readonly end: number;
  readonly cost: number;
  readonly last?: { readonly job: TrackedJob; readonly start: number; readonly before: Label };
}

/** By set of jobs, as bits: its sequences that no other beats on both end and cost. */
type Layer = Map<number, Label[]>;

const START: Layer = new Map([[0, [{ end: 0, cost: 0 }]]]);

/** The layer of the sets with one more job. */
function grow(
  layer: Layer,
  jobs: readonly TrackedJob[],
  machine: number,
  scoring?: Scoring,
): Layer {
  const next: Layer = new Map();
  for (const [set, labels] of layer) {
    for (const [job, tracked] of jobs.entries()) {
      if (set & (1 << job) || tracked.durations[machine] === Infinity) continue;
      let front = next.get(set | (1 << job)) ?? [];
      for (const before of labels) {
        const start = Math.max(before.end, tracked.release);
        const end = start + tracked.durations[machine];
        const cost = scoring
          ? scoring.combine(before.cost, costAt(scoring, tracked, end))
          : before.cost + tracked.weight * end;
        if (front.some((other) => other.end <= end && other.cost <= cost)) continue;
        front = front.filter((other) => other.end < end || other.cost < cost);
        front.push({ end, cost, last: { job: tracked, start, before } });
      }
      next.set(set | (1 << job), front);
    }
  }
  return next;
}

function cheapest(labels: readonly Label[]): Label {
  return labels.reduce((best, label) => (label.cost < best.cost ? label : best));
}

function segmentsOf({ last, end }: Label, machine: number): Segment[] {
  return last
    ? [...segmentsOf(last.before, machine), { job: last.job.id, machine, start: last.start, end }]
    : [];
}

/**
 * An optimal schedule on one machine without preemption, by dynamic programming over sets of jobs.
 * A first pass that keeps only a few sequences gives a cost that prunes the exact second one.
 */
export function bestSequence(jobs: readonly TrackedJob[]): Segment[] {
  const trackedJobs = jobs.toSorted((a, b) => a.release - b.release);
  const pass = (width: number, ceiling: number): Label | undefined => {
    let layer = START;
    for (let size = 0; size < trackedJobs.length; size++) {
      const bounded = [...grow(layer, trackedJobs, 0)].flatMap(([set, labels]) => {
        const rest = trackedJobs.filter((_, job) => !(set & (1 << job)));
        return labels.map((label) => ({
          set,
          label,
          bound: label.cost + meanBusyTimeBound(rest, 1, label.end),
        }));
      });
      const promising = bounded
        .filter(({ bound }) => bound < ceiling)
        .sort((a, b) => a.bound - b.bound);
      layer = new Map();
      for (const { set, label } of promising.slice(0, width)) {
        layer.set(set, [...(layer.get(set) ?? []), label]);
      }
    }
    return [...layer.values()].map(cheapest).at(0);
  };
  const good = pass(20, Infinity);
  const best = pass(Infinity, (good?.cost ?? Infinity) * (1 - 1e-14)) ?? good;
  return best ? segmentsOf(best, 0) : [];
}

/**
 * An optimal schedule on several machines without preemption: the best sequence of every set of
 * jobs on every machine, and then the best way to share the jobs out.
 */
export function bestSequences(
  jobs: readonly TrackedJob[],
  machines: number,
  objective?: Objective,
): Segment[] {
  const scoring = objective && scoringOf(objective);
  const all = (1 << jobs.length) - 1;
  const byColumn = new Map<string, { bests: Map<number, Label>; uses: number }>();
  /** For each machine used, and each set: what that machine takes of it. */
  const stages: { machine: number; bests: Map<number, Label>; takes: Int32Array }[] = [];
  let costs = new Float64Array(all + 1).fill(Infinity, 1);

  for (let machine = 0; machine < machines; machine++) {
    const column = jobs.map(({ durations }) => durations[machine]).join();
    const alike = byColumn.get(column) ?? { bests: bestOfEachSet(jobs, machine, scoring), uses: 0 };
    byColumn.set(column, alike);
    if (alike.uses++ >= jobs.length) continue;
    const own = Float64Array.from(costs, (_, set) => alike.bests.get(set)?.cost ?? Infinity);
    const takes = new Int32Array(all + 1);
    const before = costs;
    costs = before.map((best, set) => {
      for (let part = set; part > 0; part = (part - 1) & set) {
        const rest = before[set ^ part];
        const total = scoring ? scoring.combine(own[part], rest) : own[part] + rest;
        if (total < best) [best, takes[set]] = [total, part];
      }
      return best;
    });
    stages.push({ machine, bests: alike.bests, takes });
  }

  let rest = all;
  return stages.reverse().flatMap(({ machine, bests, takes }) => {
    const label = bests.get(takes[rest]);
    rest ^= takes[rest];
    return label ? segmentsOf(label, machine) : [];
  });
}

function bestOfEachSet(
  jobs: readonly TrackedJob[],
  machine: number,
  scoring?: Scoring,
): Map<number, Label> {
  const bests = new Map<number, Label>();
  for (let layer = START; layer.size > 0; layer = grow(layer, jobs, machine, scoring)) {
    for (const [set, labels] of layer) bests.set(set, cheapest(labels));
  }
  return bests;
}
