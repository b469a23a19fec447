import { COMPLETION, groupBy, InputError, messageOf, type Objective } from "@rhostar/core";
import { scoringOf } from "@rhostar/plugin/environment";
import {
  admit,
  frontsOf,
  type Job,
  type MachineMemory,
  type ModelJob,
  type ModelMachines,
  type Operation,
  type Segment,
  segmentsIn,
  timingOf,
  widthOf,
} from "@rhostar/runtime";
import { Effect } from "effect";
import { admitToCluster, isCluster } from "../cluster/machines.ts";
import { lowerBound } from "./lower-bound.ts";
import { boundUnder } from "./objectives.ts";

/** Beyond so many jobs, or so many operations tried, the optimum is not searched. */
export const MOST_JOBS = 10;
export const MOST_STEPS = 500_000;

/** Checks a job list against machines under a model. */
export function admitAll(
  jobs: readonly Job[],
  machines: ModelMachines,
  source: string,
): Effect.Effect<ModelJob[], InputError> {
  const checked = isCluster(machines) ? admitToCluster : admit;
  return Effect.try({
    try: () => jobs.map((job) => checked(job, machines)),
    catch: (cause) =>
      cause instanceof InputError ? cause : new InputError({ source, reason: messageOf(cause) }),
  });
}

/** A number that no schedule costs less than. It rests on what the model's `shortest` says. */
export function operationsBound(
  jobs: readonly ModelJob[],
  machines: ModelMachines,
  objective?: Objective,
): number {
  const { model } = machines;
  const sized = jobs.map(({ release, weight, traits, width }) => ({
    release,
    weight,
    width,
    duration: traits.size,
    shortest: model.shortest?.(traits) ?? 0,
  }));
  const shared = (model.capacity ?? 1) > 1;
  return objective || shared
    ? boundUnder(objective ?? COMPLETION, sized, machines, shared)
    : lowerBound(sized, machines);
}

interface Position {
  readonly waiting: readonly ModelJob[];
  readonly free: readonly number[];
  readonly memory: readonly MachineMemory[];
  readonly cost: number;
  readonly done: readonly Operation[];
}

/**
 * An optimal offline schedule under a model, by branch and bound, unless the list is too long.
 *
 * It lists operations in order of start. Machines that are free by an operation's start are then alike
 * for all later ones, so among those with one memory it need only try the ones that are free first.
 */
export function bestOperations(
  jobs: readonly ModelJob[],
  { model, count }: ModelMachines,
  objective?: Objective,
): Segment[] | undefined {
  if (jobs.length > MOST_JOBS) return undefined;
  let best: Position | undefined;
  let steps = 0;
  const scoring = scoringOf(objective);
  const charged = (paid: number, { weight, release, traits }: ModelJob, end: number): number =>
    scoring.combine(paid, scoring.cost(weight, release, traits.size, end));

  function* successors({ waiting, free, memory, cost, done }: Position): Iterable<Position> {
    const inOrder = [...free.keys()].sort((a, b) => free[a] - free[b]);
    const kinds = [...groupBy(inOrder, (machine) => memory[machine]).values()];
    for (const own of groups(waiting, model.capacity ?? 1)) {
      for (const machines of frontsOf(kinds, widthOf(model, own))) {
        if (++steps > MOST_STEPS) return;
        const ready = [...own.map((job) => job.release), ...machines.map((at) => free[at])];
        const memories = machines.map((at) => memory[at]);
        const timing = timingOf(model, own, memories, Math.max(...ready));
        if (!timing) continue;
        const { start, end, free: rested = end, memory: kept } = timing;
        yield {
          waiting: waiting.filter((job) => !own.includes(job)),
          free: free.map((time, at) => (machines.includes(at) ? rested : Math.max(time, start))),
          memory: memory.map((old, at) =>
            kept !== undefined && machines.includes(at) ? kept : old,
          ),
          cost: own.reduce((paid, job) => charged(paid, job, end), cost),
          done: [...done, { jobs: own.map(({ id }) => id), machines, start, end }],
        };
      }
    }
  }

  const leastOf = ({ waiting, free, cost }: Position): number => {
    const first = Math.min(...free);
    return waiting.reduce(
      (paid, job) =>
        charged(paid, job, Math.max(job.release, first) + (model.shortest?.(job.traits) ?? 0)),
      cost,
    );
  };
  const search = (position: Position): void => {
    if (position.waiting.length === 0) best = position;
    const ranked = Array.from(successors(position), (next) => ({ next, least: leastOf(next) }));
    for (const { next, least } of ranked.sort((a, b) => a.least - b.least)) {
      if (!best || least < best.cost) search(next);
    }
  };
  const free = Array<number>(count).fill(0);
  const memory = free.map((_, machine) => model.memory?.(machine) ?? null);
  search({ waiting: jobs, free, memory, cost: 0, done: [] });
  return steps > MOST_STEPS ? undefined : best?.done.flatMap(segmentsIn);
}

/** Every set of one to `most` jobs. */
function* groups(jobs: readonly ModelJob[], most: number): Iterable<ModelJob[]> {
  for (const [index, job] of jobs.entries()) {
    yield [job];
    if (most > 1) for (const rest of groups(jobs.slice(index + 1), most - 1)) yield [job, ...rest];
  }
}
