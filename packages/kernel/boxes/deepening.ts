import { exact, type JobClass } from "@rhostar/core";
import { Environment } from "@rhostar/plugin/environment";
import { Effect } from "effect";
import type { LowerBound, OnImproved } from "../bounds.ts";
import { checkpointOf } from "../checkpoint.ts";
import { FiniteGame } from "../finite/game.ts";
import { endingInBurst } from "../finite/repertoire.ts";
import { FiniteSearch } from "../finite/search.ts";
import { Progress } from "../progress.ts";
import { betterPlays } from "./raise.ts";
import { BoxSearch, type Play } from "./search.ts";
import { extractBoxes } from "./strategy.ts";

/**
 * What the adversary may do, from cheap to dear: how many jobs it picks freely, and how often it
 * observes the algorithm. Boxes multiply with each. Checkpoints name levels by their numbers.
 */
const LEVELS = [
  { variety: 3, observations: 1 },
  { variety: 3, observations: 2 },
  { variety: 4, observations: 1 },
  { variety: 4, observations: 2 },
  { variety: 4, observations: 3 },
  { variety: 5, observations: 1 },
  { variety: 5, observations: 2 },
];

/**
 * By iterative deepening, the best bound found that binds algorithms which preempt whenever they like. Given a target, it
 * is the first that beats that, if any.
 */
export const deepen = Effect.fnUntraced(function* (
  jobClass: JobClass,
  target: number | undefined,
  onLower?: OnImproved<LowerBound>,
): Effect.fn.Return<LowerBound | undefined, never, Environment> {
  const rules = yield* Environment;
  const { saved, save } = yield* checkpointOf(jobClass);
  const { update } = yield* Progress;
  const game = new FiniteGame(jobClass, rules);
  const boundOf = (play: Play): LowerBound => ({
    lower: exact(Math.max(1, play.ratio - 1e-11)).floor(10),
    strategy: () => ({ kind: "boxes", boxes: extractBoxes(game, play) }),
  });
  const guideAt = (level: number, threshold: number): FiniteSearch => {
    const narrow = new FiniteGame(jobClass, rules, endingInBurst(LEVELS[level].variety));
    const guide = new FiniteSearch(narrow, (positions) => {
      update({ positions, ratio: guide.threshold });
      if (target === undefined) onLower?.(boundOf(best));
    });
    guide.threshold = threshold;
    return guide;
  };
  const playAt = (level: number, threshold: number): Play | undefined =>
    new BoxSearch(guideAt(level, threshold)).play(0, 0, LEVELS[level].observations);

  // Any instance forces a ratio of 1.
  let best: Play = {
    batch: game.offers[0].filter((offer) => game.allows(offer)).slice(0, 1),
    ratio: 1,
  };
  if (target !== undefined && target < 1) return boundOf(best);
  let bestPlay = saved.bestPlay;
  if (bestPlay) best = playAt(bestPlay.rung, bestPlay.threshold) ?? best;

  for (let level = saved.rungsDone ?? 0; level < LEVELS.length; level++) {
    const { variety, observations } = LEVELS[level];
    if (variety > Math.max(LEVELS[0].variety, jobClass.maxJobs)) break;
    if (observations > game.lastDate) continue;
    if (target === undefined) {
      const guide = guideAt(level, best.ratio);
      for (best of betterPlays(guide, observations, best.ratio + 1e-9)) {
        bestPlay = { rung: level, threshold: guide.threshold };
      }
    } else {
      const play = playAt(level, target);
      if (play) return boundOf(play);
    }
    save({ rungsDone: level + 1, ...(bestPlay && { bestPlay }) });
  }
  return target === undefined ? boundOf(best) : undefined;
});
