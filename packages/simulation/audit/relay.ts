import { Progress } from "@rhostar/kernel";
import { Effect, Fiber } from "effect";
import { PolicyFailed } from "../replay/run.ts";
import type { Finding } from "./finding.ts";
import {
  type Attempt,
  emptyTally,
  type LegRequest,
  realNow,
  runLeg,
  type Search,
  type Tally,
  worseIn,
} from "./search.ts";
import { Spectator } from "./spectator.ts";

/** Other threads, which can run the legs of one search. */
export interface Crew {
  readonly size: number;
  /** Whether they are ready. Until then, this thread runs the legs. */
  readonly isReady: Effect.Effect<boolean>;
  /** Runs a leg as soon as a thread is free, in the order of the calls. If that thread dies there is no tally. */
  run(request: LegRequest): Effect.Effect<Tally | undefined>;
}

export interface Budget {
  readonly seconds: number;
  readonly instances: number;
}

/** Legs differ in length, so each thread may be this many ahead of the one that is awaited. */
const LEAD = 4;

/** Runs a search's legs, and adds them up in their order, so that the result is that of one thread. */
export const relay = Effect.fnUntraced(function* (
  search: Search,
  budget: Budget,
  crew?: Crew,
): Effect.fn.Return<Finding, PolicyFailed> {
  const { update } = yield* Progress;
  const deadline = realNow() + 1000 * budget.seconds;
  const total = emptyTally();
  const left = (): number => budget.instances - total.instances;
  const requestFor = (index: number): LegRequest => ({ index, instances: left(), deadline });
  const spectator = yield* Spectator;
  let shown: Attempt | undefined;
  const show = (leg: Tally): void => {
    update({ positions: total.instances + leg.instances, noun: "instance" });
    const worst = worseIn(search, total.worst, leg.worst);
    if (worst && worst !== shown) spectator("search", (shown = worst));
  };
  const underWay: Fiber.Fiber<Tally | undefined>[] = [];

  for (let index = 0; index < search.legs && left() > 0 && !total.fault; index++) {
    const hasTime = index === 0 || realNow() < deadline;
    if (!hasTime && underWay.length === 0) break;
    if (hasTime && crew && (yield* crew.isReady)) {
      const end = Math.min(index + LEAD * crew.size, search.legs);
      for (let next = index + underWay.length; next < end; next++) {
        underWay.push(yield* Effect.forkChild(crew.run(requestFor(next))));
      }
    }
    const fiber = underWay.shift();
    const done = fiber && (yield* Fiber.join(fiber));
    // A leg that began early did not know how few instances would be left for it.
    const leg =
      done && done.instances <= left() ? done : yield* runLeg(search, requestFor(index), show);
    show(leg);
    add(search, total, leg);
  }
  yield* Fiber.interruptAll(underWay);

  const { fault, worst, instances, skipped, mostJobs } = total;
  if (fault) return yield* new PolicyFailed(fault);
  if (!worst) return yield* Effect.die("An audit tries at least one instance");
  return { ...(yield* search.conclude(worst, total)), instances, skipped, mostJobs };
});

function add(search: Search, total: Tally, leg: Tally): void {
  total.instances += leg.instances;
  total.runs += leg.runs;
  total.skipped += leg.skipped;
  total.mostJobs = Math.max(total.mostJobs, leg.mostJobs);
  total.worst = worseIn(search, total.worst, leg.worst);
  total.fault = leg.fault;
}
