import { createDispatcher, type DispatcherOptions, type Job } from "./pool-module.ts";

// With these, the pool compiles under the types of Node, of the DOM, or of neither.
declare const performance: { now(): number };
declare const AbortController: new () => { signal: Signal; abort(reason: unknown): void };
declare const setTimeout: (callback: () => void, delay: number) => unknown;
declare const clearTimeout: (timer: unknown) => void;
type Signal = typeof globalThis extends { AbortSignal: { prototype: infer S } } ? S : BareSignal;
type Listening = Record<`${"add" | "remove"}EventListener`, (type: "abort", f: () => void) => void>;
type BareSignal = Listening & { aborted: boolean; reason: unknown; throwIfAborted(): void };

/** Under a model a task may hold several `machines`. Once `signal` is aborted, it should throw. */
export type PoolTask<T> = (given: { machine: number; machines: number[]; signal: Signal }) => T;

export interface TaskOptions extends Omit<Job, "id" | "release" | "size"> {
  /** A guess in milliseconds; 1 if left out. */
  readonly size?: Job["size"] | undefined;
  /** Rejects the task at once. One that runs keeps its machine until it returns or throws. */
  readonly signal?: Signal | undefined;
}

export interface Pool {
  /** Returns the task's promise. Tasks that are added in one tick are decided on together. */
  add<T>(task: PoolTask<T>, options?: TaskOptions): Promise<Awaited<T>>;
  /** Takes a machine away, and aborts its task's signal. If that task throws, it is run again. */
  suspend(machine: number): void;
  resume(machine: number): void;
  /** Says that no more tasks will come, so that none is held back. Resolves like `onIdle`. */
  close(): Promise<void>;
  onIdle(): Promise<void>;
  /** How many tasks wait, and how many run. */
  readonly size: number;
  readonly pending: number;
}

/** `origin` is time 0 by `performance.now()`, by default now. Long after it, no task is held back. */
export type PoolOptions = Omit<DispatcherOptions, "awaitFinish" | "restore"> & { origin?: number };

type Added = Promised & Pick<TaskOptions, "signal"> & { id: string; attempt: Attempt | null };
type Promised = Settling & { task: PoolTask<unknown> };
type Settling = { resolve(value: unknown): void; reject(why: unknown): void };

/** One run of a task. */
type Attempt = { readonly machines: number[]; readonly controller: Controller };
type Controller = InstanceType<typeof AbortController>;

/** Runs asynchronous tasks on this module's machines, when and where its dispatcher says. */
export function createPool({ origin = performance.now(), ...units }: PoolOptions = {}): Pool {
  const isPast = Number.isFinite(origin) && origin <= performance.now();
  if (!isPast) throw new RangeError(`origin is ${origin}; it must be past, by performance.now()`);
  const dispatcher = createDispatcher({ ...units, awaitFinish: true });
  // The tasks of one signal share a listener, since adding one scans all the others.
  const [entries, sharers] = [new Map<string, Added>(), new WeakMap<Signal, Set<Added>>()];
  // A machine is `stopping` until its tasks end. Only then is the dispatcher told, and moves them.
  const [suspended, stopping] = [new Set<number>(), new Set<number>()];
  const idlers: (() => void)[] = [];
  // If a timer that was set at `rung` rings and it is still that time, the next must take a moment.
  let [serial, pending, now, isDue, rung, timer] = [0, 0, 0, false, NaN, undefined as unknown];
  let held: readonly (string | readonly string[] | null)[] = [];
  const idsOn = (at: number, ids = held[at] ?? []) => (typeof ids === "string" ? [ids] : ids);
  const newAttempt = (): Attempt => ({ machines: [], controller: new AbortController() });
  const onIdle = () => new Promise<void>((resolve) => void (idlers.push(resolve), tick()));
  const attemptsOn = (at: number) => idsOn(at).flatMap((id) => entries.get(id)?.attempt ?? []);

  /** The time of this tick. A decision follows when the tick is over. */
  function tick(): number {
    if (!isDue) void Promise.resolve().then(decide);
    if (!isDue) [now, isDue] = [Math.max(now, performance.now() - origin), true];
    return now;
  }

  function decide(): void {
    const [{ running, until }, starting] = [dispatcher.decide(now), [] as [Added, Attempt][]];
    [held, isDue] = [running, false];
    for (let at = 0; at < held.length; at++) {
      for (const id of stopping.has(at) ? [] : idsOn(at)) {
        const entry = entries.get(id);
        if (entry && !entry.attempt) starting.push([entry, (entry.attempt = newAttempt())]);
        if (entry?.attempt?.machines.includes(at) === false) entry.attempt.machines.push(at);
      }
    }
    for (const [entry, attempt] of starting) void run(entry, attempt);
    if (entries.size === 0) for (const resolve of idlers.splice(0)) resolve();
    clearTimeout(timer);
    if (until === Infinity || entries.size === pending || suspended.size === held.length) return;
    const [set, delay] = [now, Math.max(now === rung ? 1 : 0, until + origin - performance.now())];
    timer = setTimeout(() => ((rung = set), tick()), Math.min(delay, 1e9));
  }

  async function run(entry: Added, { machines, controller }: Attempt): Promise<void> {
    const [{ task, signal }, machine] = [entry, machines[0] ?? 0];
    let isOver = true;
    pending++;
    try {
      if (signal?.aborted || stopping.has(machine)) controller.signal.throwIfAborted();
      // A signal is slow to make, and so is only made for a task that reads it.
      entry.resolve(await task({ machine, machines, get signal() { return controller.signal; } })); // prettier-ignore
    } catch (error) {
      if (stopping.has(machine) && !signal?.aborted) isOver = false;
      else entry.reject(error);
    }
    [entry.attempt, pending] = [null, pending - 1];
    if (isOver) remove(entry, "finish");
    if (!stopping.has(machine) || attemptsOn(machine).length > 0) return;
    for (const at of machines) if (stopping.delete(at)) dispatcher.suspend(at, tick());
    for (const at of machines) if (!suspended.has(at)) dispatcher.resume(at, tick());
  }

  function remove(entry: Added, how: "finish" | "cancel"): void {
    entries.delete(entry.id);
    dispatcher[how](entry.id, tick());
    const all = entry.signal && sharers.get(entry.signal);
    if (all?.delete(entry) && all.size === 0) entry.signal?.removeEventListener("abort", abort);
  }

  function abort(this: Signal): void {
    for (const entry of sharers.get(this) ?? []) {
      entry.reject(this.reason);
      if (entry.attempt) entry.attempt.controller.abort(this.reason);
      else remove(entry, "cancel");
    }
  }

  return {
    add: (task, { size = 1, signal, ...job } = {} as TaskOptions) =>
      new Promise((resolve, reject) => {
        signal?.throwIfAborted();
        const entry = { id: `${serial++}`, task, signal, resolve, reject, attempt: null };
        dispatcher.submit(Object.assign(job, { id: entry.id, release: tick(), size }));
        entries.set(entry.id, entry);
        if (signal) sharers.set(signal, (sharers.get(signal) ?? new Set<Added>()).add(entry));
        signal?.addEventListener("abort", abort);
      }),
    suspend(machine) {
      const attempts = attemptsOn(machine);
      if (attempts.length === 0 || !Number.isInteger(machine)) dispatcher.suspend(machine, tick());
      suspended.add(machine);
      for (const at of attempts[0]?.machines ?? []) stopping.add(at);
      for (const own of attempts) own.controller.abort(new Error("The machine was suspended"));
    },
    resume(machine) {
      dispatcher.resume(machine, tick());
      suspended.delete(machine);
    },
    close: () => (dispatcher.close(), onIdle()),
    onIdle,
    get size() { return entries.size - pending; }, // prettier-ignore
    get pending() { return pending; }, // prettier-ignore
  };
}
