import { Box, coverOf, type Cut } from "@rhostar/kernel";
import type { FiniteBurst } from "./backlog.ts";
import { bestEnding } from "./ending.ts";
import { Estimator, OPENING, type Observation } from "./estimate.ts";
import type { ScriptStage } from "./stage.ts";

/** The adversary plays a stage, and has an answer to all that it may observe; or it ends one with a burst. */
export type ScriptPlay = { readonly stage: ScriptStage; readonly ratio: number } & (
  { readonly cover: ScriptPlay | Cut<ScriptPlay> } | { readonly burst: FiniteBurst }
);

/** It gives up after so many answers, since their boxes would take too long to check. */
const MOST_ANSWERS = 120_000;

/**
 * Covers all that an algorithm can do against a script with boxes, each with an answer that beats
 * `threshold`. The script's numbers must be whole, and so are those of its bursts.
 *
 * @param margin By how much the script's estimate is above the threshold.
 */
export function playAbove(
  opening: ScriptStage,
  weighted: boolean,
  threshold: number,
  margin: number,
): ScriptPlay | undefined {
  const estimator = new Estimator(weighted);
  /** Those that each stage has used, the latest first. The fewer there are, the smaller is the proof. */
  const bursts = new Map<ScriptStage, FiniteBurst[]>();
  let answers = 0;

  function play(stage: ScriptStage, from: Observation, spare: number): ScriptPlay | undefined {
    const before = stage.withBatch(from.left);
    const region = Box.after(before, stage.until - stage.from, stage.machines);
    const sizes = stage.jobs.map(({ size }) => size);
    const positionAt = (box: Box, point: readonly number[]): Observation => {
      const left = point.map((work) => (box.isWork(work) ? work : 0));
      const unfinished = left.map((_, job) => Number(!box.mayBeFinished(job)));
      let paid = from.paid + stage.paidFor(before, unfinished);
      for (const [job, { weight }] of stage.jobs.entries()) {
        if (unfinished[job] && left[job] === 0) paid += weight * stage.until;
      }
      return { left, paid };
    };
    const answer = (box: Box, point: readonly number[]): ScriptPlay | undefined => {
      if (++answers > MOST_ANSWERS) return undefined;
      const position = positionAt(box, point);
      const ending = end(stage, position);
      const next = ending ? undefined : goOn(stage, position, spare / 2);
      return next ? play(next, position, spare / 2) : ending;
    };
    const isWon = (box: Box, point: readonly number[]): boolean => {
      const position = positionAt(box, point);
      return (
        answers <= MOST_ANSWERS && !!(end(stage, position) ?? goOn(stage, position, spare / 2))
      );
    };
    const cover = coverOf(region, sizes, answer, isWon);
    return cover ? { stage, cover, ratio: cover.ratio } : undefined;
  }

  function end(stage: ScriptStage, { left, paid }: Observation): ScriptPlay | undefined {
    const online = stage.backlog(left, paid);
    const winning = (burst: FiniteBurst): ScriptPlay | undefined => {
      const ratio = stage.ratioWith(online, burst.count, burst.size, burst.weight);
      return ratio > threshold ? { stage, burst, ratio } : undefined;
    };
    const used = bursts.get(stage) ?? [];
    for (const burst of used) {
      const known = winning(burst);
      if (known) return known;
    }
    const { count, size, weight } = bestEnding(stage, online, weighted).burst;
    const burst = { count, size: Math.ceil(size), weight: Math.ceil(weight) };
    const fresh = winning(burst);
    if (fresh) bursts.set(stage, [burst, ...used]);
    return fresh;
  }

  /** A next stage that wins with this to spare. One that only just wins would need tiny boxes. */
  function goOn(stage: ScriptStage, position: Observation, spare: number): ScriptStage | undefined {
    const wanted = threshold + spare;
    return stage.next.find(
      (next) => estimator.escape(next, position, wanted, wanted + spare).ratio > wanted,
    );
  }

  return play(opening, OPENING, margin);
}
