import { byRatio, Climber } from "../../../climb/climber.ts";

/** So many evenly spread sizes are tried first. */
const SAMPLES = 16;

/** The best so many of them are climbed from. */
const CLIMBS = 2;

interface Tried<R> {
  readonly size: number;
  readonly result: R;
  readonly ratio: number;
}

/** The whole size up to `longest` with the best ratio that hill climbing finds, or the first that is `enough`. */
export function climbSizes<R extends { readonly ratio: number }>(
  longest: number,
  attempt: (size: number) => R,
  enough: (result: R) => boolean,
): Tried<R> {
  const tried = (size: number): Tried<R> => {
    const result = attempt(size);
    return { size, result, ratio: result.ratio };
  };
  const gap = Math.ceil(longest / SAMPLES);
  const samples: Tried<R>[] = [];
  for (let size = Math.ceil(gap / 2); size <= longest; size += gap) {
    const sample = tried(size);
    if (enough(sample.result)) return sample;
    samples.push(sample);
  }

  const peaks: Tried<R>[] = [];
  for (const start of samples.sort(bestFirst).slice(0, CLIMBS)) {
    const climber = new Climber(start, { judge: byRatio });
    for (let step = gap; step > 1;) {
      step = Math.ceil(step / 2);
      for (const size of [climber.current.size - step, climber.current.size + step]) {
        if (size < 1 || size > longest) continue;
        const next = tried(size);
        if (enough(next.result)) return next;
        climber.consider(next);
      }
    }
    peaks.push(climber.current);
  }
  return peaks.sort(bestFirst)[0];
}

function bestFirst(a: Tried<unknown>, b: Tried<unknown>): number {
  return b.ratio - a.ratio;
}
