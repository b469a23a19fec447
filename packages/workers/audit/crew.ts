import { availableParallelism } from "node:os";
import type { Statement } from "@rhostar/core";
import { type LoadedPolicy, real, TIMEOUT } from "@rhostar/io/policies";
import {
  type AuditLimits,
  type Crew,
  type LegRequest,
  realNow,
  type Tally,
} from "@rhostar/simulation/audit";
import { Effect, type Scope, Semaphore } from "effect";
import { type AuditPlan, flatten, type WorkerRequest } from "../pool/protocol.ts";
import { affordableThreads, defaultMegabytes } from "../pool/start-thread.ts";
import { lendThreads, type WorkerThread } from "../pool/worker-thread.ts";

/** An audit that is over within so many milliseconds starts no thread. */
const HEAD_START = 300;

/** How many seconds a thread may take to load. */
const LOADING = 600;

export interface CrewOptions {
  readonly statement: Statement;
  readonly trial: { policy: LoadedPolicy; against?: LoadedPolicy; seed: string };
  /** All policies that had a say in the machines and the objective. */
  readonly named: readonly LoadedPolicy[];
  readonly limits: AuditLimits;
  /** How many seconds one run may take. */
  readonly timeout?: number;
  /** The plugins to load, as `--plugin` names them. */
  readonly sources: readonly string[];
  /** By default all cores. */
  readonly threads?: number;
}

/** Threads for one audit, which end with the scope. There are none if another thread cannot make its policies. */
export const auditCrew = Effect.fnUntraced(function* (
  options: CrewOptions,
): Effect.fn.Return<Crew | undefined, never, Scope.Scope> {
  const { sources, timeout = TIMEOUT, threads = availableParallelism() } = options;
  const megabytes = defaultMegabytes();
  const size = affordableThreads(threads, megabytes);
  const plan = planOf(options);
  // A caller who runs the audit synchronously cannot wait for a thread.
  const mayWait = yield* Effect.withFiber((fiber) =>
    Effect.succeed(fiber.cache.scheduler.executionMode === "async"),
  );
  if (!plan || size < 2 || !mayWait) return undefined;

  const withThread = yield* lendThreads({ sources, megabytes });
  const inTurn = (yield* Semaphore.make(size)).withPermits(1);
  const send = (leg: LegRequest, seconds: number): Effect.Effect<unknown, unknown> =>
    inTurn(withThread((thread) => unlessSilent(thread, { kind: "leg", plan, leg }, seconds)));

  let state: "not hired" | "loading" | "ready" | "dismissed" = "not hired";
  const since = realNow();
  const scope = yield* Effect.scope;
  // A module may refuse to be loaded twice, or on another thread. This one then goes on alone.
  const hire = Effect.replicateEffect(
    send({ index: 1, instances: 0, deadline: 0 }, LOADING),
    size,
    {
      concurrency: size,
    },
  ).pipe(Effect.andThen(Effect.sync(() => (state = "ready"))), Effect.ignoreCause);
  const isReady = Effect.gen(function* () {
    if (state === "not hired" && realNow() > since + HEAD_START) {
      state = "loading";
      yield* Effect.forkIn(hire, scope);
    }
    if (state === "loading") yield* Effect.yieldNow;
    return state === "ready";
  });
  const run: Crew["run"] = (leg) =>
    Effect.matchCause(send(leg, timeout + 1), {
      onSuccess: (tally) => tally as Tally,
      onFailure: () => void (state = "dismissed"),
    });
  return { size, isReady, run };
});

/** Ends a thread that makes no progress for so long. The audit's own thread then finds the run that hangs. */
function unlessSilent(
  thread: WorkerThread,
  request: WorkerRequest,
  seconds: number,
): Effect.Effect<unknown, unknown> {
  return Effect.suspend(() => {
    let timer: NodeJS.Timeout | undefined;
    const silence = Effect.callback<never, string>((resume) => {
      timer = real.setTimeout(() => resume(Effect.fail("silent")), 1000 * seconds);
      return Effect.sync(() => real.clearTimeout(timer));
    });
    return Effect.raceFirst(
      silence,
      thread.run(request, () => timer?.refresh()),
    );
  });
}

function planOf({ statement, trial, named, limits }: CrewOptions): AuditPlan | undefined {
  const { policy, against, seed } = trial;
  if (!policy.source || (against && !against.source)) return undefined;
  return {
    statement: flatten(statement),
    policy: policy.source,
    against: against?.source,
    named: named.map(({ name, machines, objective }) => ({
      name,
      // A module may keep functions among its machines.
      machines: machines && JSON.parse(JSON.stringify(machines)),
      objective,
    })),
    seed,
    limits,
  };
}
