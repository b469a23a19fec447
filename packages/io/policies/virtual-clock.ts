import { type Clock, createClock } from "@sinonjs/fake-timers";
import { promisify } from "node:util";
import seedrandom from "seedrandom";

/** The date at time 0. It is not 1970, since much code takes a time of 0 for "long ago". */
const EPOCH = Date.UTC(2030, 0, 1);

declare const process: NodeJS.Process & { _tickCallback(): void };

type Callback = (...args: unknown[]) => void;

/**
 * Time that passes only when it is told to, in milliseconds. Its timers are ideal: a delay of 0 takes no
 * time, and one of 0.25 exactly that. So a ratio says what a queue decides, and not how timers round.
 */
export class VirtualClock {
  /** It holds the timers. Its time may have a fraction, which the library's `Date` would show. */
  readonly timers: Clock = createClock(0);
  /** It gives the dates, in whole milliseconds. */
  readonly calendar: Clock = createClock(EPOCH);
  /** Stands in for `Math.random`. */
  random: () => number = Math.random;

  /** Goes back to time 0, with no timers. */
  reset(seed: string): void {
    this.timers.reset();
    this.calendar.reset();
    this.random = () => (this.random = seedrandom.alea(seed))();
  }

  get now(): number {
    return this.timers.now;
  }

  /** When the next timer is due. */
  get next(): number {
    return this.timers.timerHeap?.timers.at(0)?.callAt ?? Infinity;
  }

  /** Moves on to a time before which no timer is due. */
  moveTo(time: number): void {
    this.timers.now = Math.max(this.now, time);
    this.calendar.now = EPOCH + Math.floor(this.now);
  }

  /** Moves on to the next timer, and runs it and all that it sets off. */
  fire(): void {
    this.moveTo(this.next);
    this.timers.next();
    this.settle();
  }

  /**
   * Runs every promise reaction and `nextTick` callback, as Node does between two timers. Node has no
   * other way to do that without leaving the stack, and only on the stack can an endless chain of
   * promises be stopped. It must not be called from within a promise reaction.
   */
  settle(): void {
    process._tickCallback();
  }

  readonly setTimeout = Object.assign(
    (callback: Callback, delay?: number, ...args: unknown[]) => {
      const exact = Math.max(0, Number(delay) || 0);
      return this.shifted(exact % 1, () =>
        this.timers.setTimeout(callback, Math.floor(exact), ...args),
      );
    },
    { [promisify.custom]: (delay?: number, value?: unknown) => this.sleep(delay, value) },
  );

  readonly setImmediate = Object.assign(
    (callback: Callback, ...args: unknown[]) =>
      this.shifted(0, () => this.timers.setImmediate(callback, ...args)),
    { [promisify.custom]: (value?: unknown) => this.sleep(0, value) },
  );

  /** The `setTimeout` of `node:timers/promises`. */
  sleep(
    delay?: number,
    value?: unknown,
    { signal }: { signal?: AbortSignal } = {},
  ): Promise<unknown> {
    return new Promise((resolve, reject) => {
      const abort = (): void => reject(new DOMException("The operation was aborted", "AbortError"));
      if (signal?.aborted) return abort();
      signal?.addEventListener("abort", abort, { once: true });
      this.setTimeout(() => {
        signal?.removeEventListener("abort", abort);
        resolve(value);
      }, delay);
    });
  }

  /** Sets a timer from a little later. The library drops a delay's fraction, and inside a timer makes 0 into 1. */
  private shifted<Handle>(fraction: number, set: () => Handle): Handle {
    const { now, duringTick } = this.timers;
    Object.assign(this.timers, { now: now + fraction, duringTick: false });
    try {
      return set();
    } finally {
      Object.assign(this.timers, { now, duringTick });
    }
  }
}
