// Puts the virtual clock where code looks for the time, and takes it away again.
import { executionAsyncId } from "node:async_hooks";
import { syncBuiltinESMExports } from "node:module";
import { performance as realPerformance } from "node:perf_hooks";
import timers, * as importedTimers from "node:timers";
import promises, * as importedPromises from "node:timers/promises";
import { real } from "./real-time.ts";
import { VirtualClock } from "./virtual-clock.ts";

/** A property, and what stands in for it in virtual time. */
type Slot = readonly [owner: object, name: string, virtual: unknown];

let made: VirtualClock | undefined;
let slots: readonly Slot[] | undefined;
let isOn = false;

/** One clock serves every run, since making one takes longer than a run does. */
export const virtualClock = (): VirtualClock => (made ??= new VirtualClock());

function slotsOf(clock: VirtualClock): Slot[] {
  const { setTimeout, setImmediate, calendar } = clock;
  const { setInterval, clearTimeout, clearInterval, clearImmediate } = clock.timers;
  const basic = {
    setTimeout,
    setInterval,
    setImmediate,
    clearTimeout,
    clearInterval,
    clearImmediate,
  };
  const promised = {
    setTimeout: clock.sleep.bind(clock),
    setImmediate: clock.sleep.bind(clock, 0),
    async *setInterval(...given: Parameters<VirtualClock["sleep"]>) {
      for (;;) yield await clock.sleep(...given);
    },
  };
  const all = (owner: object, values: object): Slot[] =>
    Object.entries(values).map(([name, value]) => [owner, name, value]);
  return [
    ...all(globalThis, basic),
    ...all(timers, basic),
    ...all(promises, promised),
    [
      promises.scheduler,
      "wait",
      (delay: number, options?: object) => clock.sleep(delay, undefined, options),
    ],
    [promises.scheduler, "yield", () => clock.sleep()],
    [realPerformance, "now", () => clock.now],
    [Date, "now", () => calendar.now],
    [process, "hrtime", calendar.hrtime],
    [
      AbortSignal,
      "timeout",
      (delay: number) => {
        const controller = new AbortController();
        setTimeout(
          () => controller.abort(new DOMException("The operation timed out", "TimeoutError")),
          delay,
        );
        return controller.signal;
      },
    ],
    [Math, "random", () => clock.random()],
  ];
}

/** Gives some properties other values, until the result is called. */
function replace(changes: readonly Slot[]): () => void {
  const undoing = changes.map(([owner, name, value]) => {
    const [before, isOwn] = [Reflect.get(owner, name), Object.hasOwn(owner, name)];
    Reflect.set(owner, name, value);
    return () => (isOwn ? Reflect.set(owner, name, before) : Reflect.deleteProperty(owner, name));
  });
  return () => undoing.forEach((undo) => undo());
}

/** A function that is the virtual one while the clock is on, and otherwise the original. */
function switching(original: object, virtual: unknown): object {
  const current = (): object => Object(isOn ? virtual : original);
  return new Proxy(original, {
    apply: (_, self, args) => Reflect.apply(current() as () => unknown, self, args),
    get(_, name) {
      // Such as `hrtime.bigint`, and the version of a timer that `promisify` takes.
      const [own, other] = [original, Object(virtual)].map((owner) => Reflect.get(owner, name));
      const isTwin = typeof own === "function" && Object.hasOwn(Object(virtual), name);
      return isTwin ? switching(own, other) : own;
    },
  });
}

function allSlots(): readonly Slot[] {
  if (slots) return slots;
  slots = slotsOf(virtualClock());
  // What `import { setTimeout } from "node:timers/promises"` gives is slow to change, so it switches.
  const imported = new Map<object, object>([
    [timers, importedTimers],
    [promises, importedPromises],
  ]);
  const restore = replace(
    slots.flatMap(([owner, name, virtual]): Slot[] => {
      const original = Reflect.get(imported.get(owner) ?? {}, name);
      return original ? [[owner, name, switching(original, virtual)]] : [];
    }),
  );
  syncBuiltinESMExports();
  restore();
  return slots;
}

/** Loads a module so that the timers which it keeps, as in `promisify(setTimeout)`, follow the virtual clock too. */
export async function loadingForVirtualTime<T>(load: () => Promise<T>): Promise<T> {
  const restore = replace(
    allSlots().map(([owner, name, virtual]) => [
      owner,
      name,
      switching(Reflect.get(owner, name), virtual),
    ]),
  );
  try {
    return await load();
  } finally {
    restore();
  }
}

/**
 * Does some work in virtual time, from time 0. It has a turn of the event loop to itself, so no other
 * code sees the virtual clock. A promise that it rejects and leaves unhandled fails it.
 */
export function inVirtualTime<T>(seed: string, work: () => T): Promise<T> {
  const turn = (): T => {
    const clock = virtualClock();
    const unhandled: unknown[] = [];
    const note = (reason: unknown): void => void unhandled.push(reason);
    clock.reset(seed);
    const restore = replace([
      ...allSlots(),
      [globalThis, "Date", clock.calendar.Date],
      [globalThis, "performance", realPerformance],
    ]);
    process.on("unhandledRejection", note);
    isOn = true;
    try {
      const result = work();
      if (unhandled.length === 0) return result;
    } catch (cause) {
      unhandled.push(cause);
    } finally {
      isOn = false;
      process.off("unhandledRejection", note);
      restore();
    }
    throw unhandled[0];
  };
  return new Promise((resolve, reject) =>
    real.setImmediate(() => {
      const context = executionAsyncId();
      try {
        resolve(turn());
      } catch (cause) {
        reject(cause);
      }
      if (executionAsyncId() !== context) unwind();
    }),
  );
}

/**
 * A callback that was stopped has left its async context open, and with `AsyncLocalStorage` in use Node
 * would abort on that. It closes all contexts after an uncaught exception, so here is one.
 */
function unwind(): never {
  process.setUncaughtExceptionCaptureCallback(() =>
    process.setUncaughtExceptionCaptureCallback(null),
  );
  throw new Error("A queue was stopped");
}
