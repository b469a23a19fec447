import { alikeMachines, isLinear, type JobClass } from "@rhostar/core";
import type { Rules } from "../environment/service.ts";
import { executePriorities, executeSequences } from "./execute.ts";
import { GridOptimum, type Slices } from "./grid-optimum.ts";
import { Incumbent } from "./incumbent.ts";
import { PriorityMoves } from "./priority-moves.ts";
import { SequenceMoves } from "./sequence-moves.ts";
import { SequenceOptimum } from "./sequence-optimum.ts";

/** As much of a class as its rules depend on. */
export type StandardClass = Pick<
  JobClass,
  "machines" | "speeds" | "types" | "preemptive" | "objective"
>;

/**
 * The rules of the machines that the checker knows: a job has a duration on each machine,
 * possibly none, and preemption is on or off.
 *
 * @example
 * ```ts
 * import assert from "node:assert/strict";
 * import { exact, standardRules } from "rhostar/plugin";
 *
 * const types = [{ durations: [exact(1), exact(1), exact(2)], weight: exact(1) }];
 * const { alike } = standardRules({ machines: 3, speeds: null, types, preemptive: false });
 * assert.deepEqual(alike, [0, 0, 2]); // No job can tell the first two machines apart.
 * ```
 */
export function standardRules(jobClass: StandardClass): Rules {
  return jobClass.preemptive ? preemptiveRules(jobClass) : nonPreemptiveRules(jobClass);
}

function nonPreemptiveRules(jobClass: StandardClass): Rules {
  const alike = alikeMachines(jobClass);
  const moves = new SequenceMoves(alike, false, isLinear(jobClass.objective));
  const best = new Incumbent();
  const sequences = new SequenceOptimum(alike, best, isLinear(jobClass.objective));
  return {
    alike,
    // Nothing is learnt between dates, so a job that starts in a slice may as well start early.
    movesDominate: true,
    optimumIsExact: true,
    moves: (state, tick, visit) => moves.visitAll(state, tick, visit),
    optimum(state, tick, enough) {
      best.reset(state, enough);
      sequences.complete(tick, 0);
      return best.cost;
    },
    execute: executeSequences,
  };
}

function preemptiveRules(jobClass: StandardClass): Rules {
  const slices = slicesOf(jobClass);
  const best = new Incumbent();
  const onGrid = new GridOptimum(slices, best, isLinear(jobClass.objective));
  return {
    alike: slices.alike,
    movesDominate: false,
    optimumIsExact: jobClass.machines === 1,
    moves: (state, tick, visit) => slices.moves(state, tick, tick + 1, visit),
    optimum(state, tick, enough) {
      best.reset(state, enough);
      onGrid.search(tick);
      return best.cost;
    },
    execute: executePriorities,
  };
}

function slicesOf(jobClass: StandardClass): Slices {
  const { speeds } = jobClass;
  const alike = alikeMachines(jobClass);

  const identical = alike.every((first) => first === 0);
  if (!speeds && !identical) {
    const moves = new SequenceMoves(alike, true, isLinear(jobClass.objective));
    return {
      alike,
      lasts: () => false,
      moves: (state, tick, _, visit) => moves.visitAll(state, tick, visit),
      sequencesSuffice: (state, tick) => state.grid[tick + 1] === Infinity,
    };
  }
  const fastestFirst = [...alike.keys()].sort((a, b) =>
    speeds ? speeds[b].compare(speeds[a]) : 0,
  );
  const suffice = identical && (jobClass.machines === 1 || isLinear(jobClass.objective));
  const moves = new PriorityMoves({ fastestFirst, identical });
  return {
    alike,
    // One machine has an optimal priority order. Identical ones have no choice unless a job must wait.
    lasts: (waiting) => jobClass.machines === 1 || (identical && waiting <= jobClass.machines),
    moves: (state, tick, endTick, visit) => moves.visitAll(state, tick, endTick, visit),
    // Once every job is there, preemption gains nothing on one machine. Under a linear objective it gains
    // nothing on identical ones either (McNaughton).
    sequencesSuffice: () => suffice,
  };
}
