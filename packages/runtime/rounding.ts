/** Numbers that differ by less than this share are one number, rounded in two ways. */
const TOLERANCE = 1e-12;

export function isNear(a: number, b: number): boolean {
  return a === b || Math.abs(a - b) <= TOLERANCE * Math.min(a, b);
}

export function isDue(time: number, now: number): boolean {
  return time <= now || isNear(time, now);
}

/** Whether one time is after another by more than a rounding error. */
export const isLater = (time: number, other: number, run: { origin?: number }): boolean =>
  time - other > 1e-12 * (other - (run.origin ?? 0)) + 1e-15 * Math.abs(other);

/**
 * When it is certain that no job will come at a date. A date such as 1.1^7 is rounded differently
 * by different programs, and is given a moment's grace; one with few binary digits needs none.
 */
export function closeOf(date: number): number {
  return Math.fround(date) === date ? date : date * (1 + TOLERANCE / 2);
}
