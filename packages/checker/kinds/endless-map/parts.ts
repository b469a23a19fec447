import { cached, type EndlessClass, Fraction, ZERO } from "@rhostar/core";
import { ExactClass } from "../../classes/exact-class.ts";
import { optimum } from "../../classes/optimum.ts";
import type { Product } from "../../classes/products.ts";
import type { RememberedJob } from "./schema.ts";

/**
 * The offline optimum of jobs of an endless class, whose current date is time 1. The class looks the
 * same at every scale, so parts of one shape are solved once.
 */
export function partOptimumOf(jobClass: EndlessClass): (part: readonly RememberedJob[]) => Product {
  const exactClass = new ExactClass(jobClass);
  const optima = new Map<string, Fraction>();
  const scales = new Map<string, Fraction>();

  return (part) => {
    if (part.length === 0) return [ZERO];
    const oldest = Math.max(...part.map(({ age }) => age));
    const lightest = Math.min(...part.map(({ exponent }) => exponent));
    const shape = part
      .map(({ age, type, exponent }) => [oldest - age, type ?? 0, exponent - lightest])
      .sort();
    const best = cached(optima, shape.join(" "), () => {
      const jobs = shape.map(([date, type, exponent]) => exactClass.job([type, exponent], date));
      return optimum(exactClass, { ...exactClass.idle(0, jobs), cost: ZERO }, 0);
    });
    const scale = cached(scales, `${oldest} ${lightest}`, () =>
      jobClass.weightStep.pow(lightest).div(exactClass.date(oldest)),
    );
    return [best, scale];
  };
}
