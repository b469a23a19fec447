import { LIMITS } from "@rhostar/core";
import { RatioSearch } from "@rhostar/kernel";
import { Schema } from "effect";
import { MakespanSearch, type MakespanPlay } from "./search.ts";

const Count = Schema.Int.check(Schema.isBetween({ minimum: 1, maximum: LIMITS.jobs }));

/** One attempt to beat `floor` at one scale. */
export const MakespanTrial = Schema.Struct({
  kind: Schema.Literal("makespan"),
  machines: Count,
  /** The adversary opens with `count` jobs of `size`. The longer they are, the finer are the dates beside them. */
  count: Count,
  size: Schema.Int.check(Schema.isBetween({ minimum: 1, maximum: LIMITS.dates })),
  floor: Schema.Finite,
});
export type MakespanTrial = typeof MakespanTrial.Type;

/** How many batches a play may have. Each more multiplies the work, and the size of the proof. */
const BATCHES = 3;

/** The work that one threshold may take. */
const MOST_WORK = 20_000_000;

/** A larger strategy takes too long to check. */
const MOST_POSITIONS = 50_000;

/** No job is more than so many times as long as the first. */
const LONGEST = 2.5;

/** Thresholds are told apart down to this share of the gap between two dates. */
const PRECISION = 0.05;

export function playAbove(
  { machines, count, size }: MakespanTrial,
  threshold: number,
): MakespanPlay | undefined {
  const limits = { longest: Math.floor(LONGEST * size), work: MOST_WORK };
  const play = new MakespanSearch(threshold, limits).open(machines, BATCHES, { count, size });
  return play && play.size <= MOST_POSITIONS ? play : undefined;
}

/** The highest threshold from the floor up that a play beats. */
export function raiseThreshold(
  trial: MakespanTrial,
): { threshold: number; ratio: number } | undefined {
  const precision = PRECISION / trial.size;
  const gallop = { first: 0, least: 4 * precision, growth: 2 };
  const search = new RatioSearch(trial.floor, Infinity, { precision, gallop });
  let beaten;
  for (const threshold of search) {
    const play = playAbove(trial, threshold);
    if (play) [search.low, beaten] = [play.ratio, { threshold, ratio: play.ratio }];
    else search.high = threshold;
  }
  return beaten;
}
