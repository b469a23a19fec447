import type { Job, Operation, Segment } from "@rhostar/runtime";
import type { Allocation } from "../cluster/allocations.ts";

/** What the simulator needs of a dispatcher. Under a `PolicyHost`, each method may return a promise. */
export interface Scheduler {
  submit(job: Job): unknown;
  /** The referee sees to it that this is a decision. */
  decide(now: number): unknown;
  finish?(id: string, now: number): unknown;
  close?(): unknown;
  readonly certified?: boolean;
  readonly whyUncertified?: string | null;
}

/**
 * A run, step by step. It yields whatever a call of the policy returns, and must be given that back,
 * or if it is a promise, its value. So one loop serves policies that answer at once and those that don't.
 */
export type Steps<Result> = Generator<unknown, Result, unknown>;

/** Stands between a policy and the clock, and throws a `Foul` at each decision that breaks a rule. */
export interface Referee {
  /** The weighted sums of completion times, and of the times from release to completion. */
  readonly cost: number;
  readonly flowTime: number;
  /** Moves the clock on, and names the jobs of whose end the policy is to be told. */
  advance(now: number): readonly string[];
  /** Notes a release, and gives the job as the policy is to see it. */
  submit(job: Job): Job;
  /** Carries out a decision, and says when the next is due. */
  judge(decision: unknown): number;
  /** What was run, in order of start. */
  schedule(): { segments: Segment[]; operations?: Operation[]; allocations?: Allocation[] };
}

/**
 * Shows a policy each job at its release, in the order of the list, and asks it on time.
 *
 * @param close Whether to close it after the last job, if it can be closed.
 */
export function* play(
  policy: Scheduler,
  referee: Referee,
  jobs: readonly Job[],
  close = false,
): Steps<void> {
  const coming = jobs.toSorted((a, b) => a.release - b.release).reverse();
  for (let due = Infinity; due < Infinity || coming.length > 0;) {
    const job = (coming.at(-1)?.release ?? Infinity) <= due ? coming.pop() : undefined;
    const now = job?.release ?? due;
    for (const id of referee.advance(now)) yield policy.finish?.(id, now);
    if (job) {
      yield policy.submit(referee.submit(job));
      if (close && coming.length === 0) yield policy.close?.();
      due = now;
    } else {
      due = referee.judge(yield policy.decide(now));
    }
  }
}

/** Carries out a run of a policy that answers at once. */
export function atOnce<Result>(steps: Steps<Result>): Result {
  let step = steps.next();
  while (!step.done) step = steps.next(step.value);
  return step.value;
}
