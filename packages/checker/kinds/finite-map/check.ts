import {
  combined,
  type ExactJob,
  type ExactModel,
  Fraction,
  jobCost,
  max,
  memoized,
  min,
  ONE,
  sum,
  ZERO,
} from "@rhostar/core";
import { ExactClass } from "../../classes/exact-class.ts";
import { optimum } from "../../classes/optimum.ts";
import { isAtLeast } from "../../classes/products.ts";
import type { Kind } from "../../kind.ts";
import { refuse, unreachable } from "../../refusal.ts";
import { FiniteMap } from "./schema.ts";
import { type Checked, checkStates } from "./states.ts";

/** A map's worst instances are looked for first among those that are this close to its claim. */
const CLOSE = new Fraction(999_999, 1_000_000);

export const finiteMap: Kind<FiniteMap> = {
  name: "finite-map",
  format: "rhostar-map",
  schema: FiniteMap,
  // For randomized algorithms an endless class has only one window, so it needs no potentials.
  recognizes: ({ class: { kind, delta } }) =>
    kind === "finite" || (kind === "endless" && delta !== null),
  prove: (map, { model }) => worstRatio(map, model),
};

/**
 * The worst ratio of a map over a finite class, or over one window. For a randomized map it is that
 * of the expected cost, rounded up to nine places.
 */
export function worstRatio(map: FiniteMap, model?: ExactModel): Fraction {
  const exactClass = new ExactClass(map.class, model);
  const first = checkStates(exactClass, map);
  const bar = map.ratio.mul(CLOSE).floor(7);
  const worst = worstAbove(exactClass, first, bar);
  // If the claim was far too modest, the search went by too high a bar.
  return worst.gte(bar) || !exactClass.optimaAdd ? worst : worstAbove(exactClass, first, worst);
}

/**
 * Runs a map on every instance, and returns its worst ratio. It may pass over instances whose ratio
 * is at most `bar`, so a result below that only shows that none is above it.
 */
function worstAbove(exactClass: ExactClass, first: Checked, bar: Fraction): Fraction {
  const { delta, objective } = exactClass.jobClass;
  const certain = delta?.d ?? 1n;
  const leastCost = memoized(leastCostOf);
  const needOf = needsAt(bar, certain, leastCost);
  const withLeastCost = (bound: Fraction, job: ExactJob): Fraction =>
    combined(objective, bound, leastCost(job));
  let worst = ONE;

  /**
   * Probabilities and costs are kept `scale` times too large. Probabilities are then whole, and
   * sums of them need no reducing.
   *
   * @param bound At most the optimum of `jobs`. It saves working most optima out.
   */
  function walk(
    chances: ReadonlyMap<Checked, bigint>,
    scale: bigint,
    jobs: readonly ExactJob[],
    paid: Fraction,
    bound: Fraction,
  ): void {
    const [[{ batches }]] = chances;
    for (const [release, { batch }] of batches) {
      const rows = [...chances].map(([state, chance]) => ({
        chance,
        options:
          state.batches.get(release)?.options ??
          unreachable("states after the same jobs have the same batches"),
      }));
      const factor = rows.some(({ options }) => options.length > 1) ? certain : 1n;
      const later = new Map<Checked, bigint>();
      let total = paid.mul(factor);
      for (const { chance, options } of rows) {
        for (const { odds, cost, next } of options) {
          const share = factor === 1n ? chance : chance * odds;
          // Only an objective whose costs add is ever randomized.
          total = combined(objective, total, cost.mul(share));
          if (next) later.set(next, (later.get(next) ?? 0n) + share);
        }
      }

      // Under a model a further job can lower the optimum, by sparing another its set-up.
      const least = exactClass.model ? ZERO : batch.reduce(withLeastCost, bound);
      let owed = total;
      if (exactClass.optimaAdd) {
        for (const [next, share] of later) owed = owed.add(needOf(next).mul(share));
      }
      const isWithinBar = (best: Fraction): boolean =>
        exactClass.optimaAdd && isAtLeast([[bar, best, new Fraction(scale * factor)]], [[owed]]);
      if (isWithinBar(least)) continue;

      const instance = [...jobs, ...batch];
      const offline = (ceiling?: Fraction): Fraction =>
        optimum(exactClass, { ...exactClass.idle(0, instance), cost: ZERO }, 0, ceiling);
      if (later.size > 0) {
        const best = batch.length > 0 && !exactClass.model ? offline() : bound;
        if (!isWithinBar(best)) walk(later, scale * factor, instance, total, best);
      } else if (total.gt(worst.mul(least).mul(scale * factor))) {
        const best = offline(delta ? undefined : total.div(worst));
        if (best.equals(ZERO)) refuse("it pays for an instance whose optimum is 0");
        if (total.gt(worst.mul(best).mul(scale * factor))) {
          worst = total.div(best.mul(scale * factor));
        }
        if (delta) worst = worst.ceil(9);
      }
    }
  }

  walk(new Map([[first, 1n]]), 1n, [], ZERO, ZERO);
  return worst;
}

/**
 * The *need* of a state is the most, over all that may still come, of what the map will pay less
 * `ratio` times the least costs of the jobs to come. Where optima add, no instance that goes on from
 * there is worse than `ratio` if cost so far + need ≤ ratio · the optimum so far.
 */
function needsAt(
  ratio: Fraction,
  certain: bigint,
  leastCost: (job: ExactJob) => Fraction,
): (state: Checked) => Fraction {
  const needOf: (state: Checked) => Fraction = memoized(({ batches }: Checked) =>
    Array.from(batches.values(), ({ batch, options }) => {
      const costs = options.map(({ cost, next }) => (next ? cost.add(needOf(next)) : cost));
      const mean =
        options.length === 1
          ? costs[0]
          : sum(costs.map((cost, index) => cost.mul(options[index].odds))).div(certain);
      return batch.length === 0 ? mean : mean.sub(ratio.mul(sum(batch.map(leastCost))));
    }).reduce(max),
  );
  return needOf;
}

/** A job adds to the optimum of any instance at least its cost with nothing in its way. */
function leastCostOf(job: ExactJob): Fraction {
  return jobCost(job, job.release.add(job.durations.filter((time) => time !== null).reduce(min)));
}
