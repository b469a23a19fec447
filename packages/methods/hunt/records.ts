import type { InvalidCertificate } from "@rhostar/checker";
import type { AnyClass, Problem } from "@rhostar/core";
import { Effect, Result } from "effect";
import { type BoundsSoFar, publishBounds } from "../scheme/bounds-so-far.ts";
import type { Proof } from "../scheme/certify.ts";

/** The best bound that a hunt has proved. Each one that beats it is published. */
export class Records {
  bounds: BoundsSoFar;

  constructor(problem: Problem) {
    this.bounds = { problem, lowerBinds: "all", optimum: "exact", checked: false };
  }

  /** What the checker refuses was an artefact of doubles, and counts for nothing. */
  submit(
    trial: number,
    problem: Problem<AnyClass>,
    proving: Effect.Effect<Proof, InvalidCertificate>,
  ): Effect.Effect<void> {
    return Effect.flatMap(Effect.result(proving), (proof) => {
      if (Result.isFailure(proof) || this.bounds.lower?.gte(proof.success.ratio)) {
        return Effect.void;
      }
      const { ratio: lower, text: adversary } = proof.success;
      this.bounds = { ...this.bounds, problem, lower, checked: true, proofs: { adversary }, trial };
      return publishBounds(this.bounds);
    });
  }
}
