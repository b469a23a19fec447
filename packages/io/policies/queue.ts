import { InputError, quote } from "@rhostar/core";
import { hasModel, type Machines } from "@rhostar/runtime";
import {
  Abandoned,
  atOnce,
  Foul,
  type PolicyHost,
  modulePolicy,
  type RunnablePolicy,
  type SchedulerOptions,
} from "@rhostar/simulation/replay";
import { Effect, Predicate } from "effect";
import { foulOf, type LoopGuard } from "./host.ts";
import { type Enqueue, QueueScheduler, spinning } from "./queue-scheduler.ts";
import { inVirtualTime, virtualClock } from "./virtual-time.ts";

/** In milliseconds. */
const UNITS = {
  ms: 1,
  milliseconds: 1,
  s: 1000,
  seconds: 1000,
  minutes: 60_000,
  hours: 3_600_000,
  days: 86_400_000,
};

/** A queue of asynchronous tasks, as it stands. It runs in virtual time. */
export interface QueueModule {
  /** Makes a queue that runs at most `concurrency` tasks at a time, and returns how to add one. */
  createQueue(options: {
    concurrency: number;
    machines: Machines;
    random: () => number;
  }): Enqueue | Promise<Enqueue>;
  /** What a job's release and size count. The default is "seconds". */
  readonly unit?: keyof typeof UNITS;
  /** The machines that it is made for, if it is not for any. */
  readonly machines?: Machines;
}

const BEYOND_THE_CLOCK =
  "The virtual clock cannot see input and output, nor a timer that was set, or a timer function that was kept, before createQueue was called";

export function isQueueModule(exports: unknown): exports is QueueModule {
  return typeof Object(exports).createQueue === "function";
}

/** @param seconds How long one run may take. */
export const queuePolicy = Effect.fnUntraced(function* (
  name: string,
  module: QueueModule,
  seconds: number,
  guard: LoopGuard,
): Effect.fn.Return<RunnablePolicy, InputError> {
  const { unit = "seconds" } = module;
  if (!Object.hasOwn(UNITS, unit)) {
    const reason = `its unit is ${quote(unit)}. Use one of ${Object.keys(UNITS).join(", ")}.`;
    return yield* new InputError({ source: name, reason });
  }
  const clock = virtualClock();
  // Of the run that is on. It never leaves the stack, so there is only one.
  let [mostTimers, scheduler]: [number?, QueueScheduler?] = [];

  const createDispatcher = (options: SchedulerOptions): QueueScheduler =>
    (scheduler = new QueueScheduler(
      open(module, options),
      options.machines,
      clock,
      UNITS[unit],
      mostTimers,
    ));
  const host: PolicyHost = (steps, trial) =>
    inVirtualTime(trial.seed, () =>
      guard(seconds, () => {
        mostTimers = trial.mostTimers;
        try {
          const result = atOnce(steps);
          scheduler?.wrapUp();
          return result;
        } catch (cause) {
          if (!(cause instanceof Abandoned)) throw cause;
          throw clock.next < Infinity ? spinning(cause.now) : lost(cause);
        }
      }),
    ).catch((cause) => Promise.reject(foulOf(cause)));

  return {
    ...(yield* modulePolicy(name, { ...module, createDispatcher }, host)),
    lacks: (machines) => (hasModel(machines) ? "machines without a model" : undefined),
  };
});

function lost({ id, now }: Abandoned): Foul {
  return new Foul(
    `it loses the task of ${quote(id)}: at time ${now} nothing runs, and no timer is set. ${BEYOND_THE_CLOCK}`,
  );
}

function open(module: QueueModule, { machines, random }: SchedulerOptions): Enqueue {
  let made: unknown = module.createQueue({ concurrency: machines.count, machines, random });
  if (Predicate.isPromiseLike(made)) {
    let outcome = (): unknown => {
      throw new Foul(`the promise of createQueue does not resolve at once. ${BEYOND_THE_CLOCK}`);
    };
    made.then(
      (value) => (outcome = () => value),
      (cause) =>
        (outcome = () => {
          throw cause;
        }),
    );
    virtualClock().settle();
    made = outcome();
  }
  if (typeof made === "function") return made as Enqueue;
  const kind = Predicate.isObject(made) ? "an object" : quote(made);
  throw new Foul(
    `createQueue returns ${kind}, and must return a function (task, job) that adds a task`,
  );
}
