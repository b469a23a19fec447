import type { StrategyNode } from "@rhostar/checker/kinds/adversary/schema.ts";
import { exact, ONE, type Slot, ZERO } from "@rhostar/core";
import { Dag, keyOf } from "@rhostar/kernel";
import { Optimizer } from "./optimum.ts";
import type { MakespanPlay, MakespanPosition } from "./search.ts";

/** A strategy, and the fields of the least class that allows it. */
export interface WrittenNodes {
  readonly nodes: StrategyNode[];
  readonly fields: { sizes: number[]; horizon: number; maxJobs: number };
}

export function writeStrategy(opening: MakespanPlay): WrittenNodes {
  const ends = [...stopsOf(opening)];
  const sizes = [...new Set(ends.flatMap(({ jobs }) => jobs.map(({ size }) => size)))];
  const typeOf = new Map(sizes.sort((a, b) => a - b).map((size, type) => [size, type]));
  const dag = new Dag<StrategyNode>((node, renumber) =>
    "answers" in node
      ? { ...node, answers: node.answers.map((own) => ({ ...own, next: renumber(own.next) })) }
      : node,
  );

  /** @param known How many jobs had come before this play. */
  function write({ position, answers }: MakespanPlay, known: number): number {
    const { jobs } = position;
    const release = jobs.slice(known).map(({ size }) => [typeOf.get(size) ?? 0, 0] as const);
    const written = answers?.map(({ reply, play }) => ({
      left: jobs.map((job) => (reply.waiting.includes(job) ? ONE : ZERO)),
      free: reply.ends.map((end) => exact(Math.max(end, reply.date))),
      next: write(play, jobs.length),
    }));
    const node = written
      ? { release, answers: written }
      : { release, offline: offlineOf(position) };
    return dag.add(keyOf(node), node);
  }

  const horizon = ends.reduce((last, { date }) => Math.max(last, date), 0);
  const maxJobs = ends.reduce((most, { jobs }) => Math.max(most, jobs.length), 0);
  return { nodes: dag.from(write(opening, 0)), fields: { sizes, horizon, maxJobs } };
}

function* stopsOf(opening: MakespanPlay): Iterable<MakespanPosition> {
  for (let open = [opening], play = open.pop(); play; play = open.pop()) {
    if (play.answers) open.push(...play.answers.map((answer) => answer.play));
    else yield play.position;
  }
}

/** An optimal schedule with every job as late as can be. That hides the releases, so more plays can share it. */
function offlineOf({ jobs, ends }: MakespanPosition): Slot[] {
  const optimizer = new Optimizer();
  const makespan = optimizer.leastMakespan(
    jobs,
    ends.map(() => 0),
  );
  const deadlines = ends.map(() => makespan);
  return [...jobs.keys()].reverse().map((job) => {
    const machine = optimizer.machines[job];
    const end = deadlines[machine];
    deadlines[machine] -= jobs[job].size;
    return [job, machine, exact(deadlines[machine]), exact(end)];
  });
}
