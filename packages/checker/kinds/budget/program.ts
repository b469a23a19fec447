// A quadratic program that covers the busy periods of a budget rule. Its value is at least a
// period's cost less 1+α times its share of the optimum, in the unit of time in which the period's
// work is m. docs/proofs/budget-rule.md derives it, and the letters in the comments are those of that page.
import { Fraction, max, min, ONE, ZERO } from "@rhostar/core";
import {
  type Block,
  holds,
  type Inequality,
  type QuadraticProgram,
  type Range,
  type LinearTerm,
  type Unknown,
  unknownsIn,
} from "../../start-rules/quadratic-program.ts";

/** The periods that one program covers. */
export interface PeriodCase {
  /** π: the size of the largest job. */
  readonly largest: Range;
  /** Δ: the time from the last idle moment to the last start, cut off at 1. */
  readonly stretch: Range;
}

/** With more machines than this, several share a lane. */
const MOST_LANES = 16;

export function budgetProgram(
  alpha: Fraction,
  machines: number,
  { largest, stretch }: PeriodCase,
): QuadraticProgram {
  const m = new Fraction(machines);
  const [ratio, budget, longest] = [alpha.add(ONE), alpha.mul(m), alpha.inverse()];
  const level = min(ONE, m.sub(largest[0].add(largest[1]).div(2)).div(machines - 1)); // θ
  const blocks: Block[] = [];
  const unknown = unknownsIn(blocks);

  /** Jobs that hang over the last start by at most their size less `lag`. */
  function jobs(copies: number, [from, to]: Range, lag: Fraction): Jobs {
    const [size, excess, overhang] = [alpha.neg(), ratio.neg(), ONE].map(squared);
    const kinks = [from, min(level, lag), max(level, lag), to].map((at) => max(from, min(to, at)));
    // The objective is convex in the overhang, so that is best at 0 or at its limit.
    const segments = [0, 1].flatMap((share) => {
      const points = kinks.map((at) => [at, above(at, level), above(at, lag).mul(share)]);
      return points.slice(1).map((point, index) => [points[index], point] as const);
    });
    blocks.push({ copies, unknowns: [size, excess, overhang], segments });
    return { size, overhang };
  }

  const lastIdle = unknown([ZERO, longest], ZERO, ZERO); // T
  const idleTime = unknown([ZERO, longest], ZERO, ZERO); // I
  const meanWait = unknown([ZERO, longest], m, ZERO); // x̄
  const alone = unknown([ZERO, longest], ZERO, budget.add(ONE).mul(alpha).neg()); // e
  const backlog = unknown([ZERO, m], ZERO, m.inverse().neg()); // n
  const meanOverhang = unknown([ZERO, ONE], ZERO, m.neg()); // u

  const ends = laneEnds(machines);
  const widths = ends.map((end, lane) => end - (ends[lane - 1] ?? 0));
  const offsets = widths.map((width) =>
    unknown([longest.neg(), longest], ZERO, new Fraction(-width)),
  );
  const wait = (lane: number, factor: Fraction): LinearTerm[] => [
    [factor, meanWait],
    [factor, offsets[lane]],
  ];

  const held = jobs(1, largest, ZERO);
  const running = widths.slice(1).map((width) => jobs(width, [ZERO, largest[1]], stretch[0]));
  const all = [held, ...running, jobs(machines, [ZERO, largest[1]], ZERO)];
  /** π + A(k − 1), for the last machine k of a lane. */
  const workUpTo = (lane: number): LinearTerm[] =>
    all.slice(0, lane + 1).map(({ size }) => [1, size]);
  const overhangs = (sign: number): LinearTerm[] => all.map(({ overhang }) => [sign, overhang]);
  const second = budget.add(ONE).inverse();

  // prettier-ignore
  const inequalities = [
    ...ends.map((k, lane) =>
      holds(...workUpTo(lane), [k - 1, lastIdle], ...wait(lane, budget.add(k - 1).neg()))), // (1)
    ...ends.map((_, lane) => holds([1, idleTime], ...wait(lane, ONE.neg()))), // (2)
    holds(...offsets.map((offset, lane): LinearTerm => [widths[lane], offset])), // (3)
    holds([1, lastIdle], [-1, idleTime]), // (4)
    holds(...workUpTo(ends.length - 1), [budget.neg(), lastIdle]), // (5)
    holds([1, backlog], [1, held.size], [budget.neg(), idleTime]), // (6)
    holds([second, running[0].size], [second, lastIdle], [second.add(ONE), held.size],
      [budget, alone], ...wait(1, budget.add(ONE).neg())), // (7)
    holds([m, meanOverhang], ...overhangs(-1)), // (8)
    { constant: stretch[1].sub(ONE).mul(m),
      terms: [[m, lastIdle], [m.neg(), meanWait], ...overhangs(1)] }, // (9)
    { constant: m, terms: all.map(({ size }) => [-1, size]) }, // (10)
  ] satisfies Inequality[];

  const offline = level.sub(level.pow(2).div(2)).mul(m);
  return { constant: m.div(2).sub(ratio.mul(offline)), blocks, inequalities };
}

interface Jobs {
  readonly size: Unknown;
  readonly overhang: Unknown;
}

/** The last machine of each lane. The first two machines always have a lane each. */
function laneEnds(machines: number): number[] {
  const later = Math.min(machines, MOST_LANES) - 2;
  const endOf = (lane: number): number => 2 + Math.ceil(((machines - 2) * (lane + 1)) / later);
  return [1, 2, ...Array.from({ length: later }, (_, lane) => endOf(lane))];
}

function squared(curvature: Fraction): Unknown {
  return { slope: ZERO, curvature };
}

function above(value: Fraction, threshold: Fraction): Fraction {
  return max(ZERO, value.sub(threshold));
}
