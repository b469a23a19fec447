import type { Box } from "./box.ts";

/** Whatever the adversary does in a box, with the least ratio at which that can end. */
interface Answer {
  readonly ratio: number;
}

/** Parts a box by whether a job has at most this share of its work left. */
export interface Cut<A> {
  readonly job: number;
  readonly at: number;
  readonly below: Cover<A>;
  readonly above: Cover<A>;
  readonly ratio: number;
}

/** The answers to all positions in a box; `null` if there are no such positions. */
export type Cover<A> = A | Cut<A> | null;

/** A box is not cut once its corner is within this share of the wait of being reachable. */
const FINEST = 2 ** -12;

/**
 * Cuts a box until each piece has an answer. It gives up at the first reachable position that has
 * none: one in the middle of a piece or, before the first cut through a job, at an extreme.
 *
 * @param sizes The whole work of each job.
 * @param answer A winning answer to one position of a piece.
 * @param isWon Whether there is one, if that is quicker to tell.
 */
export function coverOf<A extends Answer>(
  region: Box,
  sizes: ArrayLike<number>,
  answer: (box: Box, point: readonly number[]) => A | undefined,
  isWon: (box: Box, point: readonly number[]) => boolean = (box, point) => !!answer(box, point),
): Cover<A> | undefined {
  function cover(box: Box, whole: boolean): Cover<A> | undefined {
    if (box.empty) return null;
    const atCorner = answer(box, box.corner);
    if (atCorner) return atCorner;
    if (box.undecided >= 0) return cut(box, box.undecided, 0, true);
    if (box.isFinerThan(FINEST)) return undefined;
    const extremes = whole ? box.corner.map((_, job) => box.extreme(job)) : [];
    if (![...extremes, box.centre].every((point) => isWon(box, point))) return undefined;
    const { widths } = box;
    const job = widths.indexOf(Math.max(...widths));
    const size = sizes[job];
    return cut(
      box,
      job,
      roundNear((box.corner[job] + widths[job] / 2) / size, widths[job] / size / 4),
      false,
    );
  }

  function cut(box: Box, job: number, at: number, whole: boolean): Cut<A> | undefined {
    const halves = box.cut(job, at * sizes[job]);
    const below = cover(halves[0], whole);
    if (below === undefined) return undefined;
    const above = cover(halves[1], whole);
    if (above === undefined) return undefined;
    const ratio = Math.min(below?.ratio ?? Infinity, above?.ratio ?? Infinity);
    return { job, at, below, above, ratio };
  }

  return cover(region, true);
}

/** A number with few binary digits that is within `leeway` of `value`. */
function roundNear(value: number, leeway: number): number {
  const step = 2 ** Math.floor(Math.log2(2 * leeway));
  return Math.round(value / step) * step;
}
