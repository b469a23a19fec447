// A start rule takes the waiting job with the most weight per size, and starts it as soon as that
// leaves the machines in a safe state. Rules differ in which states are safe, and each is a kind of
// certificate. docs/proofs/start-rules.md has what their proofs share.
import { UnrestrictedClass } from "@rhostar/core";
import { Schema } from "effect";
import { mapHeader, type Tagged } from "../format.ts";
import type { Kind } from "../kind.ts";
import { refuse } from "../refusal.ts";

const header = Schema.Struct({ ...mapHeader, class: UnrestrictedClass });

/** What every start rule has: the name of its kind. */
export interface AnyRule {
  readonly kind: string;
}

/** A start rule whose ratio is at most `ratio` on every instance. */
export type MapOfRule<Rule extends AnyRule> = Tagged<Rule["kind"], typeof header> & {
  readonly rule: Rule;
};

/** The kind of certificate that holds a start rule. */
export function startRuleKind<Rule extends AnyRule, Solver = never>(
  name: Rule["kind"],
  rule: Schema.Codec<Rule, object>,
  prove: Kind<MapOfRule<Rule>, Solver>["prove"],
): Kind<MapOfRule<Rule>, Solver> {
  return {
    name,
    format: "rhostar-map",
    schema: Schema.Struct({ ...header.fields, rule }),
    recognizes: (label) => label.class.kind === "unrestricted" && Object(label.rule).kind === name,
    prove,
  };
}

/** The number of a map's machines. It is refused unless they are identical. */
export function identicalMachinesOf({ class: { machines, speeds } }: MapOfRule<AnyRule>): number {
  return speeds ? refuse("its rule is for identical machines") : machines;
}

export function checkTwoIdentical(map: MapOfRule<AnyRule>): void {
  if (identicalMachinesOf(map) !== 2) refuse(`a ${map.kind} rule is for two machines`);
}
