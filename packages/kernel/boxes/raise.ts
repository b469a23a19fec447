import type { FiniteSearch } from "../finite/search.ts";
import { BoxSearch, type Play } from "./search.ts";

/** Boxes shrink, and multiply, as the ratio nears the best possible. So it stops this far short. */
const PRECISION = 1e-4;

/** Plays that beat `floor`, each better than the last. It gallops up, and then bisects. */
export function* betterPlays(
  grid: FiniteSearch,
  observations: number,
  floor: number,
): Iterable<Play> {
  const search = new BoxSearch(grid);
  let [reached, missed] = [floor, Infinity];
  for (let stride = 0; missed - reached > PRECISION; stride = Math.max(PRECISION, 4 * stride)) {
    grid.threshold = Math.min(reached + stride, (reached + missed) / 2);
    const play = search.play(0, 0, observations);
    if (!play) missed = grid.threshold;
    else yield ((reached = play.ratio), play);
  }
}
