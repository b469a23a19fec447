import { InputError, messageOf } from "@rhostar/core";
import { Effect } from "effect";
import type { Highs } from "highs";

let loading: Promise<Highs> | undefined;

/** The solver, which is loaded when it is first needed. If it cannot be, this dies of an `InputError`. */
export const loadHighs: Effect.Effect<Highs> = Effect.orDie(
  Effect.tryPromise({
    try: () => (loading ??= import("highs").then((highs) => highs.default())),
    catch: (cause) => new InputError({ source: "HiGHS", reason: whyNotLoaded(messageOf(cause)) }),
  }),
);

function whyNotLoaded(cause: string): string {
  return /allocate (Wasm )?memory/i.test(cause)
    ? "the solver of linear programs cannot start, as Node cannot reserve 10 GB of address space for WebAssembly. Raise ulimit -v, or set NODE_OPTIONS=--disable-wasm-trap-handler, with which it needs no such reserve."
    : `the solver of linear programs cannot be loaded (${cause}). Install rhostar again.`;
}

export interface Solution {
  /** `Infinity` if there is no solution, and `NaN` if the solver gives up. */
  readonly cost: number;
  /** By variable, and by constraint. */
  readonly values?: Float64Array;
  readonly duals?: Float64Array;
}

export type Term = readonly [variable: number, coefficient: number];

/** Minimizes a linear cost over variables that are 0 or more. */
export class LinearProgram {
  /** How many terms all constraints have together. */
  terms = 0;
  private readonly costs: number[] = [];
  private readonly rows: { terms: readonly Term[]; lower: number; upper: number }[] = [];

  variable(cost = 0): number {
    return this.costs.push(cost) - 1;
  }

  /** Returns the number of the constraint. */
  constrain(lower: number, terms: readonly Term[], upper: number): number {
    this.terms += terms.length;
    return this.rows.push({ terms, lower, upper }) - 1;
  }

  solve(highs: Highs): Solution {
    try {
      return this.run(highs);
    } catch (error) {
      // It gives up in this way on some programs whose terms are very far apart.
      if (error instanceof highs.errors.HighsError) return { cost: NaN };
      throw error;
    }
  }

  private run(highs: Highs): Solution {
    const { costs, rows } = this;
    const terms = rows.flatMap((row) => row.terms);
    let end = 0;
    const shape = { numCols: costs.length, numRows: rows.length };
    const program = highs.createModel({
      ...shape,
      colCost: costs,
      colLower: costs.map(() => 0),
      colUpper: costs.map(() => Infinity),
      rowLower: rows.map(({ lower }) => lower),
      rowUpper: rows.map(({ upper }) => upper),
      matrix: {
        format: "csr",
        ...shape,
        starts: [0, ...rows.map((row) => (end += row.terms.length))],
        indices: terms.map(([variable]) => variable),
        values: terms.map(([, coefficient]) => coefficient),
      },
    });
    try {
      program.options.set({
        output_flag: false,
        // On a small program it costs more than it saves.
        presolve: rows.length > 200 ? "on" : "off",
        primal_feasibility_tolerance: 1e-9,
        dual_feasibility_tolerance: 1e-9,
      });
      const { optimal, infeasible } = highs.constants.modelStatus;
      const { modelStatus } = program.run();
      if (modelStatus !== optimal) return { cost: modelStatus === infeasible ? Infinity : NaN };
      const { colValue: values, rowDual: duals } = program.getSolution();
      return { cost: program.getObjectiveValue(), values, duals };
    } finally {
      program.dispose();
    }
  }
}
