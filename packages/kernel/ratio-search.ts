/** How a {@link RatioSearch} picks its ratios, and when it stops. */
export interface Pace {
  /** It stops once its bounds are no further apart than this. */
  readonly precision?: number;
  /** Moves a midpoint to a ratio that may be tried. The search stops if that is not between its bounds. */
  readonly round?: (midpoint: number) => number;
  /**
   * Strides up from the lower bound, for an answer that is likely to be near it. After the `first`,
   * each is `growth` times the one before, and at least `least`. None goes past the midpoint.
   */
  readonly gallop?: { readonly first: number; readonly least: number; readonly growth: number };
}

const NO_GALLOP = { first: Infinity, least: Infinity, growth: 1 };

/**
 * Closes in on the ratio at which a game turns, by galloping and bisection. It yields the ratios to
 * try, and after each the caller moves one bound: to that ratio, or further if the try showed more.
 *
 * @example
 * ```ts
 * const search = new RatioSearch(1, 2, { precision: 1e-9 });
 * for (const ratio of search) {
 *   if (ratio * ratio < ratio + 1) search.low = ratio;
 *   else search.high = ratio;
 * }
 * ```
 */
export class RatioSearch {
  /** @param high It may be `Infinity` if the search gallops. */
  constructor(
    public low: number,
    public high: number,
    private readonly pace: Pace,
  ) {}

  *[Symbol.iterator](): Iterator<number> {
    const { precision = 0, round = (midpoint) => midpoint, gallop = NO_GALLOP } = this.pace;
    let stride = gallop.first;
    while (this.high - this.low > precision) {
      const { low, high } = this;
      const midpoint = round((low + high) / 2);
      if (high < Infinity && (midpoint <= low || midpoint >= high)) return;
      yield Math.min(low + stride, midpoint);
      stride = Math.max(gallop.least, gallop.growth * stride);
    }
  }
}
