// Runs code that is not ours, which may throw, return promises, or never return.
import { createContext, Script } from "node:vm";
import { InputError, messageOf } from "@rhostar/core";
import { Foul, type PolicyHost, type Steps } from "@rhostar/simulation/replay";
import { Predicate } from "effect";
import { placeOf } from "../places.ts";
import { real } from "./real-time.ts";

export class TimedOut extends Foul {
  constructor() {
    super("it never returns, or needs a longer --timeout");
  }
}

const script = new Script("work()");
let context: object | undefined;

/** Only a script's time limit can stop a loop on this thread. It is no sandbox, and need not be. */
export function watch<T>(seconds: number, work: () => T): T {
  const timeout = Math.max(1, Math.ceil(1000 * seconds));
  return script.runInContext(Object.assign((context ??= createContext({})), { work }), { timeout });
}

export type LoopGuard = typeof watch;

/** For code that cannot loop, or whose thread someone else can end. It is quicker: each `watch` starts a thread. */
export const unwatched: LoopGuard = (_, work) => work();

/** What a policy's code has thrown, as a foul that says where. An error in a plugin stays what it is. */
export function foulOf(cause: unknown): Foul | InputError {
  if (cause instanceof Foul || cause instanceof InputError) return cause;
  if (Predicate.hasProperty(cause, "code") && cause.code === "ERR_SCRIPT_EXECUTION_TIMEOUT") {
    return new TimedOut();
  }
  const place = placeOf(cause);
  return new Foul(`it throws: ${messageOf(cause)}${place ? ` (at ${place})` : ""}`);
}

/** Takes steps until the run ends, or the policy returns a promise. */
function untilPromise<T>(steps: Steps<T>, answer?: unknown): IteratorResult<unknown, T> {
  let step = steps.next(answer);
  while (!step.done && !Predicate.isPromiseLike(step.value)) step = steps.next(step.value);
  return step;
}

/**
 * A host that gives each run so many seconds. A run in which the policy returns no promise is over
 * when the host returns.
 *
 * @param guard Wraps each stretch between two promises.
 * @param isHere Whether the policy runs in this process, and so may leave a rejection unhandled.
 */
export function hostWithin(seconds: number, guard: LoopGuard, isHere = true): PolicyHost {
  return <T>(steps: Steps<T>) => {
    const deadline = real.now() + 1000 * seconds;
    const resume = (answer?: unknown): IteratorResult<unknown, T> => {
      const left = (deadline - real.now()) / 1000;
      if (left <= 0) throw new TimedOut();
      try {
        return guard(left, () => untilPromise(steps, answer));
      } catch (cause) {
        throw foulOf(cause);
      }
    };
    let step = resume();
    if (step.done) return step.value;

    const finish = async (): Promise<T> => {
      while (!step.done) step = resume(await step.value);
      // A promise that it has left rejected shows by the next turn.
      if (isHere) await new Promise((resolve) => real.setImmediate(resolve));
      return step.value;
    };
    let cleanUp: () => void;
    return new Promise<T>((resolve, reject) => {
      const fail = (cause: unknown): void => reject(foulOf(cause));
      const timer = real.setTimeout(() => fail(new TimedOut()), deadline - real.now());
      if (isHere) process.on("unhandledRejection", fail);
      cleanUp = () => (real.clearTimeout(timer), process.off("unhandledRejection", fail));
      finish().then(resolve, fail);
    }).finally(() => cleanUp());
  };
}
