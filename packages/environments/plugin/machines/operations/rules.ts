import {
  describeCall,
  describeJob,
  type ExactModel,
  type ExactPosition,
  type FiniteClass,
  type Fraction,
  modelFault,
  type Slot,
} from "@rhostar/core";
import { canRunAlone } from "../../environment/can-run.ts";
import { DONE, type Plan, type SearchState } from "../../environment/search-state.ts";
import type { Execution, Rules, Visit } from "../../environment/service.ts";
import { Incumbent } from "../incumbent.ts";
import { SAME_OPERATION, someOperation } from "./next.ts";
import { Timings } from "./timings.ts";

/** The moves and the offline optimum that follow from a model of operations. */
export function operationRules(jobClass: FiniteClass, model: ExactModel): Rules {
  const misfit = jobClass.types.find((type) => !canRunAlone(model, type));
  if (misfit) {
    const job = describeJob(jobClass, misfit);
    throw modelFault(
      model.loaded,
      `no machine can run the job ${job}. Drop it, or change the machines`,
    );
  }
  const timings = new Timings(model, jobClass);
  const best = new Incumbent();

  /** A move is a sequence of operations, each as early as it can be, that start before the next date. */
  function moves(state: SearchState, tick: number, visit: Visit, notBefore = 0, cost = 0): boolean {
    const window = { tick, released: tick, notBefore, before: state.grid[tick + 1] };
    const goOn = (start: number, more: number): boolean =>
      moves(state, tick, visit, start, state.combined(cost, more));
    return someOperation(timings, state, window, goOn) || visit(cost);
  }

  /** Branch and bound over all such sequences. Returns true if the search may stop. */
  function complete(state: SearchState, tick: number, notBefore: number, cost: number): boolean {
    if (state.unfinished() === 0) return best.offer(cost);
    if (state.combined(cost, leastRest(state, notBefore)) >= best.cost) return false;
    const window = { tick, released: Infinity, notBefore, before: Infinity };
    return someOperation(timings, state, window, (start, more) =>
      complete(state, tick, start, state.combined(cost, more)),
    );
  }

  function leastRest(state: SearchState, now: number): number {
    const { count, left, grid, release } = state;
    let cost = 0;
    for (let job = 0; job < count; job++) {
      if (left[job] === DONE) continue;
      const shortest = timings.shortest[timings.typeOf(state, job)];
      cost = state.charge(cost, job, Math.max(now, grid[release[job]]) + shortest);
    }
    return cost;
  }

  return {
    // A machine differs from the others only by its memory, and that is part of a position.
    alike: model.memory.map(() => 0),
    memory: { values: model.memory, numbers: timings.opening },
    movesDominate: true,
    optimumIsExact: true,
    moves: (state, tick, visit) => moves(state, tick, visit),
    optimum(state, tick, enough) {
      best.reset(state, enough);
      complete(state, tick, state.grid[tick], 0);
      if (best.cost < Infinity) return best.cost;
      const waiting = jobClass.types.filter((_, type) =>
        state.kind.slice(0, state.count).some((_, job) => timings.typeOf(state, job) === type),
      );
      const jobs = describeCall("", [model.sized(waiting)]);
      throw modelFault(
        model.loaded,
        `the machines can get into a state in which no operations finish jobs of the types ${jobs}`,
      );
    },
    execute: (position, plan, timeOf) => execute(model, position, plan, timeOf),
  };
}

/** Carries out a plan in exact arithmetic. */
function execute(
  model: ExactModel,
  from: ExactPosition,
  plan: Plan,
  timeOf: (tick: number) => Fraction,
): Execution {
  const operations: { tick: number; jobs: Set<number>; machines: Set<number> }[] = [];
  for (let at = 0; at < plan.length; at += 3) {
    const [tick, job, machine] = plan.slice(at, at + 3);
    if (tick !== SAME_OPERATION) operations.push({ tick, jobs: new Set(), machines: new Set() });
    operations[operations.length - 1].jobs.add(job);
    operations[operations.length - 1].machines.add(machine);
  }
  let position = from;
  const timetable = operations.flatMap(({ tick, ...sets }, number) => {
    const [jobs, machines] = [[...sets.jobs], [...sets.machines]];
    const result = model.apply(position, { jobs, machines }, timeOf(tick));
    if (!result) throw modelFault(model.loaded, "it refuses an operation that it allowed before");
    position = result.after;
    return jobs.flatMap((job) =>
      machines.map((machine): Slot => [job, machine, result.start, result.end, number]),
    );
  });
  return { ...position, timetable };
}
