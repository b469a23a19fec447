import seedrandom from "seedrandom";

/** The draws that a search makes, from a seed. */
export class Random {
  /** Uniform from 0 to 1. */
  readonly uniform: () => number;

  constructor(seed: string) {
    this.uniform = seedrandom(seed);
  }

  below(bound: number): number {
    return Math.floor(this.uniform() * bound);
  }

  /** True one time in so many. */
  oneIn(times: number): boolean {
    return this.below(times) === 0;
  }

  pick<T>(items: readonly T[]): T {
    return items[this.below(items.length)];
  }

  /** Uniform on a logarithmic scale. */
  between(least: number, most: number): number {
    return least * (most / least) ** this.uniform();
  }

  /** Near enough to a standard normal deviate. */
  normal(): number {
    return 2 * (this.uniform() + this.uniform() + this.uniform() - 1.5);
  }
}
