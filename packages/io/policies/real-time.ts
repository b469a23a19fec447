// Real time, taken before a test's fake timers or our virtual clock can replace it.
import { Effect, Scheduler } from "effect";

export const real = {
  setTimeout,
  clearTimeout,
  setImmediate,
  clearImmediate,
  now: performance.now.bind(performance),
};

const scheduler = new Scheduler.MixedScheduler("async", (task) => {
  const immediate = real.setImmediate(task);
  return () => real.clearImmediate(immediate);
});

/** Lets an effect go on inside a test that has stopped the clock, on which Effect's own scheduler waits. */
export function inRealTime<A, E, R>(effect: Effect.Effect<A, E, R>): Effect.Effect<A, E, R> {
  return Effect.withFiber(({ cache }) =>
    cache.scheduler.executionMode === "sync"
      ? effect
      : Effect.provideService(effect, Scheduler.Scheduler, scheduler),
  );
}
