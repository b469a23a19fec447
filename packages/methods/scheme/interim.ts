import type { InvalidCertificate } from "@rhostar/checker";
import type { Family, Fraction, Problem } from "@rhostar/core";
import type { EndlessSolution, LowerBound } from "@rhostar/kernel";
import { Effect, Result } from "effect";
import { certifyEndlessMap } from "../kinds/endless-map/find.ts";
import type { BoundsSoFar } from "./bounds-so-far.ts";
import { certifyStrategy, type Proof } from "./certify.ts";
import type { SchemeOptions } from "./options.ts";
import { TimeBudget } from "./time-budget.ts";

/** Checking a map takes about as long as finding it, so a short search proves only its last. */
const MAPS_AFTER_MILLISECONDS = 5000;

/**
 * Proves the bounds so far while a search goes on. Whoever ends the search can then do so at once,
 * and has the certificates already. It takes a fifth of the time, and so may lag behind the search.
 */
export class Interim {
  private readonly budget = new TimeBudget(0.2);
  /** The highest lower bound that it has set out to prove. */
  private tried?: Fraction;

  constructor(
    private bounds: BoundsSoFar & { readonly problem: Problem },
    private readonly family: Family,
    private readonly options: SchemeOptions,
    private readonly listener?: (bounds: BoundsSoFar) => void,
  ) {
    listener?.(bounds);
  }

  readonly onLower = ({ lower, strategy }: LowerBound): void => {
    const { problem } = this.bounds;
    if (this.tried?.gte(lower)) return;
    if (this.options.valueOnly) return this.publish({ lower: (this.tried = lower) });
    const proof = this.prove(() => {
      this.tried = lower;
      return certifyStrategy(problem, { lower, strategy }, this.family);
    });
    if (proof) this.publish({ lower: proof.ratio }, { adversary: proof.text });
  };

  readonly onUpper = (solution: EndlessSolution): void => {
    const { problem, upper } = this.bounds;
    if (upper?.lte(solution.upper)) return;
    if (this.options.valueOnly) return this.publish({ upper: solution.upper });
    if (this.budget.elapsed < MAPS_AFTER_MILLISECONDS) return;
    const proof = this.prove(() => certifyEndlessMap(problem, solution, this.family));
    if (proof) this.publish({ upper: proof.ratio }, { map: proof.text });
  };

  /** Solvers call from plain loops. What the checker refuses is dropped: the last proof will tell. */
  private prove(certify: () => Effect.Effect<Proof, InvalidCertificate>): Proof | undefined {
    if (!this.listener || !this.budget.isDue) return undefined;
    const proving = this.budget.spendOn(Effect.suspend(certify));
    return Result.getOrUndefined(Effect.runSync(Effect.result(proving)));
  }

  private publish(
    bounds: Pick<BoundsSoFar, "lower" | "upper">,
    texts?: BoundsSoFar["proofs"],
  ): void {
    const proofs = texts && { ...this.bounds.proofs, ...texts };
    const checked = proofs !== undefined && this.family.rules !== "own";
    this.bounds = { ...this.bounds, ...bounds, proofs, checked };
    this.listener?.(this.bounds);
  }
}
