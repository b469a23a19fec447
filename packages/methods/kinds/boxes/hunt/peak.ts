/** The first parabola has its points this far apart, and the second this far. */
const SPACINGS = { coarse: 1.5, fine: 0.5 };

/** A flat parabola has its vertex far off, so it is followed for at most so many spacings. */
const MOST_SPACINGS = 1.5;

/**
 * About where a smooth function has its peak, if that is near 0. A parabola through three points
 * finds it, and one through three more finds it well.
 */
export function peakOf(at: (x: number) => number): number {
  return towardsPeak(at, towardsPeak(at, 0, SPACINGS.coarse), SPACINGS.fine);
}

function towardsPeak(at: (x: number) => number, x: number, spacing: number): number {
  const left = at(x - spacing);
  const centre = at(x);
  const right = at(x + spacing);
  const bend = left + right - 2 * centre;
  // A parabola that opens upwards has no peak, and shows only which way is up.
  const shift = bend < 0 ? (left - right) / (2 * bend) : Math.sign(right - left);
  return x + spacing * Math.max(-MOST_SPACINGS, Math.min(MOST_SPACINGS, shift));
}
