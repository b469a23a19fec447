import { measure, parseCertificate } from "@rhostar/checker";
import { exact, jobOf, ONE, statementFrom, sum, ZERO } from "@rhostar/core";
import { identical } from "@rhostar/env-identical";
import { bruteForceOptimum } from "@rhostar/paper/reference";
import { Effect } from "effect";
import seedrandom from "seedrandom";
import { expect, test } from "vitest";
import { search } from "./search.ts";

/** Runs a map without preemption on every instance, and passes over none. */
function plainWorst({ class: jobClass, states }, optima) {
  let worst = ONE;
  (function walk(state, date, all, held, paid, name) {
    for (const { release, timetable, keep, next } of states[state].rows) {
      const batch = release.map((type) => ({
        ...jobOf(jobClass, type, date),
        release: jobClass.dates[date],
      }));
      const [instance, jobs, key] = [[...all, ...batch], [...held, ...batch], `${name}|${release}`];
      const cost = paid.add(sum(timetable.map(([job, , , end]) => jobs[job].weight.mul(end))));
      if (next !== null) {
        walk(
          next,
          date + 1,
          instance,
          keep.map((job) => jobs[job]),
          cost,
          key,
        );
      } else if (cost.gt(ZERO)) {
        const ratio = cost.div((optima[key] ??= bruteForceOptimum(jobClass, instance)));
        if (ratio.gt(worst)) worst = ratio;
      }
    }
  })(0, 0, [], [], ZERO, "");
  return worst;
}

test.each([1, 2])("the checker finds a map's worst instance on %d machines", (machines) => {
  const types = [{ size: 4 }, { size: 2, weight: 5 }, { size: 1, weight: 60 }];
  const statement = statementFrom({ machines, types, horizon: 3, maxJobs: 4 });
  const { proofs, upper } = Effect.runSync(search(statement, { plugins: [identical] }));
  const best = Effect.runSync(parseCertificate(proofs.map, "map"));
  const random = seedrandom(`${machines}`);
  const optima = {};
  const found = new Set();
  for (let trial = 0; trial < 8; trial++) {
    // A few rows that end a play begin late.
    const late = (row, by) => ({
      ...row,
      timetable: row.timetable.map(([j, m, start, end]) => [j, m, start.add(by), end.add(by)]),
    });
    const states = best.states.map(({ rows }) => ({
      rows: rows.map((row) =>
        row.next === null && random() < 0.002 ? late(row, 1 + Math.floor(6 * random())) : row,
      ),
    }));
    const wanted = plainWorst({ ...best, states }, optima);
    // What it passes over depends on the claim, and what it finds must not.
    for (const ratio of [ONE, upper, wanted, exact(100)]) {
      expect(Effect.runSync(measure({ ...best, states, ratio })).ratio).toEqual(wanted);
    }
    found.add(wanted.toFraction());
  }
  expect(found.size).toBeGreaterThan(2);
});
