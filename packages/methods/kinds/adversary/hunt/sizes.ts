/** So many evenly spread sizes are tried first. */
const SAMPLES = 16;

/** The best so many of them are climbed from. */
const CLIMBS = 2;

interface Tried<R> {
  readonly size: number;
  readonly result: R;
}

/** The whole size up to `longest` with the best ratio that hill climbing finds, or the first that is `enough`. */
export function climbSizes<R extends { readonly ratio: number }>(
  longest: number,
  attempt: (size: number) => R,
  enough: (result: R) => boolean,
): Tried<R> {
  const gap = Math.ceil(longest / SAMPLES);
  const samples: Tried<R>[] = [];
  for (let size = Math.ceil(gap / 2); size <= longest; size += gap) {
    const sample = { size, result: attempt(size) };
    if (enough(sample.result)) return sample;
    samples.push(sample);
  }

  const byRatio = (a: Tried<R>, b: Tried<R>): number => b.result.ratio - a.result.ratio;
  const peaks = samples.sort(byRatio).slice(0, CLIMBS);
  for (const peak of peaks.keys()) {
    for (let step = gap; step > 1;) {
      step = Math.ceil(step / 2);
      for (const size of [peaks[peak].size - step, peaks[peak].size + step]) {
        if (size < 1 || size > longest) continue;
        const next = { size, result: attempt(size) };
        if (enough(next.result)) return next;
        if (byRatio(next, peaks[peak]) < 0) peaks[peak] = next;
      }
    }
  }
  return peaks.sort(byRatio)[0];
}
