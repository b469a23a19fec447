// A bound on a separable quadratic program, by Lagrangian duality and in exact arithmetic.
import { type Fraction, max, min, ONE, sum, ZERO } from "@rhostar/core";

export type Range = readonly [from: Fraction, to: Fraction];

/** A real number v that adds slope·v + curvature·v²/2 to the objective. */
export interface Unknown {
  readonly slope: Fraction;
  readonly curvature: Fraction;
}

/** Unknowns that are tied to each other: their values form a point on one of some line segments. */
export interface Block {
  /** How often it occurs. In an inequality, an unknown stands for the sum over all copies. */
  readonly copies: number;
  readonly unknowns: readonly Unknown[];
  readonly segments: readonly (readonly [from: readonly Fraction[], to: readonly Fraction[]])[];
}

export type LinearTerm = readonly [coefficient: Fraction | number, unknown: Unknown];

/** Says that `constant` and the terms add up to at least 0. */
export interface Inequality {
  readonly constant: Fraction;
  readonly terms: readonly LinearTerm[];
}

/** Maximize `constant` plus what the unknowns add, subject to the inequalities. */
export interface QuadraticProgram {
  readonly constant: Fraction;
  readonly blocks: readonly Block[];
  readonly inequalities: readonly Inequality[];
}

/** The inequality that these terms add up to at least 0. */
export function holds(...terms: LinearTerm[]): Inequality {
  return { constant: ZERO, terms };
}

/** Makes unknowns that are tied to nothing but a range, and adds a block for each to a list. */
export function unknownsIn(
  blocks: Block[],
): (range: Range, slope: Fraction, curvature: Fraction) => Unknown {
  return ([from, to], slope, curvature) => {
    const unknown = { slope, curvature };
    blocks.push({ copies: 1, unknowns: [unknown], segments: [[[from], [to]]] });
    return unknown;
  };
}

/**
 * No solution is worth more than this, whatever the prices, provided that none is negative. Adding
 * each inequality at its price can only raise the objective, and then each block is on its own.
 */
export function dualBound(program: QuadraticProgram, prices: readonly Fraction[]): Fraction {
  const slopes = new Map<Unknown, Fraction>();
  const slopeOf = (unknown: Unknown): Fraction => slopes.get(unknown) ?? unknown.slope;
  let bound = program.constant;
  for (const [index, { constant, terms }] of program.inequalities.entries()) {
    bound = bound.add(prices[index].mul(constant));
    for (const [coefficient, unknown] of terms) {
      slopes.set(unknown, slopeOf(unknown).add(prices[index].mul(coefficient)));
    }
  }
  for (const { copies, unknowns, segments } of program.blocks) {
    const priced = unknowns.map((unknown) => ({ ...unknown, slope: slopeOf(unknown) }));
    const best = segments.map(([from, to]) => mostOnSegment(priced, from, to)).reduce(max);
    bound = bound.add(best.mul(copies));
  }
  return bound;
}

function mostOnSegment(
  unknowns: readonly Unknown[],
  from: readonly Fraction[],
  to: readonly Fraction[],
): Fraction {
  // At the share s of the way, the unknowns add start + rise·s + bend·s²/2.
  const total = (term: (unknown: Unknown, at: Fraction, step: Fraction) => Fraction): Fraction =>
    sum(unknowns.map((unknown, index) => term(unknown, from[index], to[index].sub(from[index]))));
  const start = total(({ slope, curvature }, at) => curvature.mul(at).div(2).add(slope).mul(at));
  const rise = total(({ slope, curvature }, at, step) => curvature.mul(at).add(slope).mul(step));
  const bend = total(({ curvature }, _, step) => curvature.mul(step).mul(step));
  const share = bend.lt(ZERO) ? max(ZERO, min(ONE, rise.div(bend).neg())) : ONE;
  return start.add(max(ZERO, bend.mul(share).div(2).add(rise).mul(share)));
}
