import type { Adversary } from "@rhostar/checker/kinds/adversary/schema.ts";
import type { BoxAdversary } from "@rhostar/checker/kinds/boxes/schema.ts";
import type { Distribution } from "@rhostar/checker/kinds/distribution/schema.ts";
import type { Configuration } from "@rhostar/checker/kinds/endless-map/schema.ts";
import type { Fraction } from "@rhostar/core";

/** The proof in an `adversary.json` about a class, in any of its three forms. */
export type Strategy =
  | Pick<Adversary, "kind" | "nodes">
  | Pick<BoxAdversary, "kind" | "boxes">
  | Pick<Distribution, "kind" | "instances">;

/** A bound as far as doubles can tell. Its proof costs more, and so waits to be asked for. */
export interface LowerBound {
  readonly lower: Fraction;
  readonly strategy: () => Strategy;
}

export interface EndlessSolution {
  readonly upper: Fraction;
  readonly map: () => Configuration[];
}

/** Is told of a solver's best result so far, now and then. A proof can be asked for only at once. */
export type OnImproved<Result> = (result: Result) => void;
