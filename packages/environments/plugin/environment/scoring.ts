import {
  approximate,
  compileFormula,
  COMPLETION,
  type Formula,
  type FormulaArithmetic,
  type Objective,
  ROUNDING,
} from "@rhostar/core";

const difference = (a: number, b: number): number =>
  Math.abs(a - b) <= ROUNDING * Math.min(a, b) ? 0 : a - b;

/** Two numbers that differ only by rounding count as equal, so that a cost of 0 comes out as 0. */
export const IN_DOUBLES: FormulaArithmetic<number> = {
  of: approximate,
  operators: {
    "+": (a, b) => a + b,
    "-": difference,
    "*": (a, b) => a * b,
    "/": (a, b) => a / b,
    ">": (a, b) => Number(difference(a, b) > 0),
    min: Math.min,
    max: Math.max,
  },
};

/** An objective in doubles. */
export interface Scoring {
  readonly cost: Formula<number>;
  readonly combine: (a: number, b: number) => number;
}

const scorings = new WeakMap<Objective, Scoring>();

export function scoringOf(objective: Objective = COMPLETION): Scoring {
  const scoring = scorings.get(objective) ?? {
    cost: compileFormula(objective.cost, IN_DOUBLES),
    combine: objective.combine === "max" ? Math.max : (a: number, b: number) => a + b,
  };
  scorings.set(objective, scoring);
  return scoring;
}
