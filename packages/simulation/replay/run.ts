import { InputError, messageOf, type Objective } from "@rhostar/core";
import { areSameObjective } from "@rhostar/methods";
import { hasModel, type Job, type Machines, type Operation, type Segment } from "@rhostar/runtime";
import { Data, Effect } from "effect";
import seedrandom from "seedrandom";
import type { Allocation } from "../cluster/allocations.ts";
import { isCluster } from "../cluster/machines.ts";
import { ClusterReferee } from "../cluster/referee.ts";
import { costUnder } from "../optimum/objectives.ts";
import { Foul, TooLong } from "./foul.ts";
import { MachineReferee } from "./machine-referee.ts";
import { OperationReferee } from "./operation-referee.ts";
import { atOnce, play, type Referee, type Scheduler, type Steps } from "./play.ts";
import type { HostOptions, RunnablePolicy } from "./policy.ts";

/** What went wrong in a run. It is plain data, so that it can cross threads. */
export interface Fault {
  readonly policy: string;
  readonly flaw: string;
  /** The instance that did it. */
  readonly jobs: readonly Job[];
  /** The last that the policy printed, if that is known. */
  readonly output?: string;
  /** Whether the run was only given up, by the trial's `mostTimers`. */
  readonly isTooLong?: boolean;
}

/** A policy threw, broke a rule or never returned. */
export class PolicyFailed extends Data.TaggedError("PolicyFailed")<Fault> {
  override get message(): string {
    const instance =
      this.jobs.length > 12 ? `these ${this.jobs.length} jobs` : JSON.stringify(this.jobs);
    const output = this.output ? ` Its last output: ${JSON.stringify(this.output)}` : "";
    return `${this.policy} fails on ${instance}: ${this.flaw}.${output}`;
  }
}

/** Who is tested, and on what. */
export interface Trial extends HostOptions {
  readonly policy: RunnablePolicy;
  readonly machines: Machines;
  /** Left out if it is the weighted sum of completion times. */
  readonly objective?: Objective;
  /** Whether the policy is told at the last release that no more jobs will come. */
  readonly close?: boolean;
  /** Whether a classic rule on a cluster may give `allocations`, which is far quicker. */
  readonly takesAllocations?: boolean;
}

export interface Run {
  /** Under the trial's objective. */
  readonly cost: number;
  /** The weighted sum of the times from release to completion. */
  readonly flowTime: number;
  readonly segments: readonly Segment[];
  /**
   * If this is given, `segments` is empty: the schedule says how many machines of a cluster each job
   * holds, and not which. It is in order of start.
   */
  readonly allocations?: readonly Allocation[];
  /** Under a model: the operations behind the segments. */
  readonly operations?: readonly Operation[];
  /** Whether the policy says that its proof covers this run. */
  readonly certified: boolean;
  /** If the policy says why its proof does not: that. */
  readonly whyUncertified?: string;
  /** In a trial that closes: whether the policy could be told. */
  readonly closed?: boolean;
  /** Whether it drew a random number. */
  readonly randomized: boolean;
}

const ELSEWHERE = "its proof is for other machines or another objective";

/**
 * Runs a policy on valid jobs, under a referee.
 *
 * @param stratum Which of how many equal ranges the first random number comes from.
 */
export function run(
  trial: Trial,
  jobs: readonly Job[],
  stratum: readonly [number, number] = [0, 1],
): Effect.Effect<Run, PolicyFailed> {
  const { name: policy, host = atOnce } = trial.policy;
  const failure = (cause: unknown): PolicyFailed => {
    // A fault of the model is none of the policy's.
    if (cause instanceof InputError) throw cause;
    const foul = cause instanceof Foul ? cause : new Foul(`it throws: ${messageOf(cause)}`);
    const { message: flaw, output } = foul;
    return new PolicyFailed({ policy, flaw, jobs, output, isTooLong: foul instanceof TooLong });
  };
  return Effect.suspend(() => {
    try {
      const outcome = host(stepsOf(trial, jobs, stratum), trial);
      return outcome instanceof Promise
        ? Effect.tryPromise({ try: () => outcome, catch: failure })
        : Effect.succeed(outcome);
    } catch (cause) {
      return Effect.fail(failure(cause));
    }
  });
}

function* stepsOf(
  { policy, machines, seed, objective, close, takesAllocations }: Trial,
  jobs: readonly Job[],
  [stratum, strata]: readonly [number, number],
): Steps<Run> {
  let generator: (() => number) | undefined;
  const random = (): number => {
    if (generator) return generator();
    generator = seedrandom.alea(`${seed} ${stratum}`);
    return (stratum + generator()) / strata;
  };
  const counting =
    takesAllocations && hasModel(machines) && isCluster(machines)
      ? policy.rule?.createForCluster?.(machines)
      : undefined;
  const dispatcher = (counting ??
    (yield policy.createDispatcher({ machines, random }))) as Scheduler;
  const referee: Referee = hasModel(machines)
    ? new (counting ? ClusterReferee : OperationReferee)(machines, jobs.length)
    : new MachineReferee(policy, machines, jobs.length);
  // Code that is not ours gets copies, so that it cannot change the instance by which it is judged.
  yield* play(dispatcher, referee, policy.host ? jobs.map(copyOf) : jobs, close);

  const { segments, operations, allocations } = referee.schedule();
  // A proof for plain machines says nothing of a model, nor one for one objective of another.
  const isAtHome =
    (!hasModel(machines) || policy.machines?.environment !== undefined) &&
    areSameObjective(policy.objective, objective);
  const why = dispatcher.certified && !isAtHome ? ELSEWHERE : dispatcher.whyUncertified;
  return {
    cost: objective ? costUnder(objective, jobs, allocations ?? segments, machines) : referee.cost,
    flowTime: referee.flowTime,
    segments,
    operations,
    allocations,
    certified: dispatcher.certified === true && isAtHome,
    ...(typeof why === "string" && { whyUncertified: why }),
    ...(close && { closed: !policy.ignoresClose && !!dispatcher.close }),
    randomized: !!generator,
  };
}

function copyOf(job: Job): Job {
  return { ...job, size: typeof job.size === "number" ? job.size : [...job.size] };
}
