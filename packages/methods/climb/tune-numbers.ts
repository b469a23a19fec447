import { byRatio, Climber } from "./climber.ts";

export interface Tuning {
  /** The most changes to try. */
  readonly changes: number;
  /** The length of the first. */
  readonly step: number;
  /** What the step is multiplied by after a change that gains, and after one that does not. */
  readonly adaptation: { readonly gain: number; readonly miss: number };
  readonly mayGoOn: () => boolean;
}

/**
 * Climbs to a higher ratio by random changes to some numbers. As in the one-fifth success rule, it
 * keeps the step at a length that gains now and then.
 *
 * @param nudged Draws a change of about this length, and rates it.
 */
export function tuneNumbers<Point extends { readonly ratio: number }>(
  start: Point,
  { changes, step, adaptation, mayGoOn }: Tuning,
  nudged: (current: Point, step: number) => Point,
): Point {
  const climber = new Climber(start, { judge: byRatio });
  for (let change = 0; change < changes && mayGoOn(); change++) {
    const judgement = climber.consider(nudged(climber.current, step));
    step *= judgement === "gain" ? adaptation.gain : adaptation.miss;
  }
  return climber.current;
}
