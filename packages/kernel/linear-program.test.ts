import { Effect } from "effect";
import { expect, test } from "vitest";
import { LinearProgram, loadHighs } from "./linear-program.ts";

test.each([
  [4, 0.25],
  [1e18, NaN],
])(
  "with a coefficient of %d the least cost is %d, and nothing is thrown",
  async (coefficient, cost) => {
    const program = new LinearProgram();
    program.constrain(1, [[program.variable(1), coefficient]], Infinity);
    expect(program.solve(await Effect.runPromise(loadHighs)).cost).toBe(cost);
  },
);
