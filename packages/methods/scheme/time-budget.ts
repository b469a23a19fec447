import { Effect } from "effect";

/** Keeps a side job, such as proving the bound so far, to a share of the time. */
export class TimeBudget {
  private readonly started = performance.now();
  private spent = 0;

  constructor(private readonly share: number) {}

  get elapsed(): number {
    return performance.now() - this.started;
  }

  /** Whether there is time for it now. There always is for the first. */
  get isDue(): boolean {
    return this.spent <= this.share * this.elapsed;
  }

  spendOn<A, E, R>(job: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> {
    return Effect.suspend(() => {
      const before = performance.now();
      return Effect.ensuring(
        job,
        Effect.sync(() => void (this.spent += performance.now() - before)),
      );
    });
  }
}
