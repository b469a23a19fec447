// An audit is cut into legs. Each depends only on its number, so it does not matter which thread runs it.
import { Effect, Struct } from "effect";
import type { Fault, PolicyFailed } from "../replay/run.ts";
import { type Finding, TIE } from "./finding.ts";
import type { Outcome } from "./measure.ts";

/** An instance that was tried. It is plain data, so that it can cross threads. */
export interface Attempt extends Outcome {
  readonly ratio: number;
}

/** What some legs have found. */
export interface Tally<Tried extends Attempt = Attempt> {
  instances: number;
  /** An instance that is tried in three orders counts three times here. */
  runs: number;
  skipped: number;
  mostJobs: number;
  worst?: Tried;
  /** It ends the audit, and is the result. */
  fault?: Fault;
}

/** One way to look for a worst instance. */
export interface Search<Tried extends Attempt = Attempt> {
  /** How many legs it has. A climb can go on for ever. */
  readonly legs: number;
  leg(index: number, log: Log<Tried>): Effect.Effect<void, PolicyFailed>;
  /** By default, by their ratios. */
  isWorse?(a: Tried, b: Tried): boolean;
  /** Makes a finding of the worst instance of all legs. */
  conclude(worst: Tried, tally: Tally): Effect.Effect<Omit<Finding, keyof Tally>, PolicyFailed>;
}

/** A leg, and where it is to stop if it has not ended. */
export interface LegRequest {
  readonly index: number;
  readonly instances: number;
  /** By `realNow`. */
  readonly deadline: number;
}

const { timeOrigin } = performance;
const sinceOrigin = performance.now.bind(performance);

/** Milliseconds, the same on every thread. A test's fake timers do not stop it. */
export const realNow = (): number => timeOrigin + sinceOrigin();

export const emptyTally = <Tried extends Attempt>(): Tally<Tried> => ({
  instances: 0,
  runs: 0,
  skipped: 0,
  mostJobs: 0,
});

/** The worse of two attempts, or if they tie, the earlier. */
export function worseIn<Tried extends Attempt>(
  { isWorse = (a, b) => a.ratio > b.ratio * TIE }: Search<Tried>,
  earlier: Tried | undefined,
  later: Tried | undefined,
): Tried | undefined {
  return later && (!earlier || isWorse(later, earlier)) ? later : earlier;
}

/** Where a leg notes what it tries, and learns when to stop. */
export class Log<Tried extends Attempt> {
  readonly tally = emptyTally<Tried>();

  constructor(
    private readonly search: Search<Tried>,
    private readonly request: LegRequest,
    private readonly onRun?: (tally: Tally) => void,
  ) {}

  /** Whether one more instance may be tried, which is then counted. An audit's very first always may. */
  takeOne(): boolean {
    const { index, instances, deadline } = this.request;
    const { tally } = this;
    const isFirst = index === 0 && tally.instances === 0;
    if (!isFirst && (tally.instances >= instances || realNow() >= deadline)) return false;
    tally.instances++;
    return true;
  }

  note(tried: Tried): Tried {
    const { tally } = this;
    tally.runs++;
    tally.mostJobs = Math.max(tally.mostJobs, tried.jobs.length);
    tally.worst = worseIn(this.search, tally.worst, tried);
    this.onRun?.(tally);
    return tried;
  }
}

export function runLeg<Tried extends Attempt>(
  search: Search<Tried>,
  request: LegRequest,
  onRun?: (tally: Tally) => void,
): Effect.Effect<Tally<Tried>> {
  return Effect.suspend(() => {
    const log = new Log(search, request, onRun);
    return Effect.match(search.leg(request.index, log), {
      onSuccess: () => log.tally,
      onFailure: (failure) => ({
        ...log.tally,
        fault: Struct.pick(failure, ["policy", "flaw", "jobs", "output"]),
      }),
    });
  });
}
