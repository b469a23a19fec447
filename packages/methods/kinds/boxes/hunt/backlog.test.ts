import fc from "fast-check";
import { expect, test } from "vitest";
import { Backlog } from "./backlog.ts";

/** The cost if each job in Smith's order takes the first free machine. */
function listed(machines, time, jobs) {
  const free = Array(machines).fill(time);
  return jobs
    .toSorted((a, b) => a.size * b.weight - b.size * a.weight)
    .reduce(
      (cost, { size, weight }) => cost + weight * (free[free.indexOf(Math.min(...free))] += size),
      0,
    );
}

test.each([
  [1, 9],
  [2, 1],
  [3, 1],
])(
  "on %i machines with weights up to %i, the formula is the cost of Smith's rule",
  (machines, heaviest) => {
    const job = fc.record({
      size: fc.integer({ min: 1, max: 9 }),
      weight: fc.integer({ min: 1, max: heaviest }),
    });
    const property = fc.property(
      fc.array(job, { maxLength: 5 }),
      job,
      fc.nat(7),
      (jobs, piece, count) => {
        const backlog = new Backlog(
          machines,
          3,
          jobs,
          jobs.map(({ size }) => size),
          100,
        );
        const all = [...jobs, ...Array(count).fill(piece)];
        expect(backlog.costWith(count, piece.size, piece.weight)).toBe(
          100 + listed(machines, 3, all),
        );
      },
    );
    fc.assert(property, { seed: 1 });
  },
);
