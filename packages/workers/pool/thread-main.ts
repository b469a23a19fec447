// The entry point of a worker thread. It runs requests, one at a time.
import { MessageChannel, parentPort, workerData } from "node:worker_threads";
import { exact, recoverInputError } from "@rhostar/core";
import { loadPlugins } from "@rhostar/io";
import { Checkpoint, Progress, WorkerPool } from "@rhostar/kernel";
import { BoundsListener, BoundsSoFar, confirm, runAssignment, solve } from "@rhostar/methods";
import { hunt, type HuntTrial, runTrial, type TrialResult } from "@rhostar/methods/hunt";
import type { Plugin } from "@rhostar/plugin/environment";
import { Context, Effect, Schema } from "effect";
import {
  type EndEvent,
  inflate,
  plainFailure,
  type Supervised,
  type WorkerEvent,
  type WorkerFailure,
  type WorkerRequest,
} from "./protocol.ts";

/** Progress is passed on at most this often, in milliseconds. */
const PERIOD = 100;

const send = (event: WorkerEvent | EndEvent): void => parentPort?.postMessage(event);

const publish = (bounds: BoundsSoFar): void =>
  send({ kind: "bounds", bounds: Schema.encodeSync(BoundsSoFar)(bounds) });

/** Stand-ins for the supervising thread's services. Each call becomes an event. */
function forwarded({ saved, pool }: Supervised): Context.Context<never> {
  let told = performance.now();
  return Context.make(BoundsListener, publish).pipe(
    Context.add(Progress, {
      begin: (stage) => send({ kind: "stage", stage }),
      update(done) {
        if (performance.now() - told < PERIOD) return;
        told = performance.now();
        send({ kind: "progress", done });
      },
    }),
    Context.add(Checkpoint, {
      saved,
      save: (jobClass, changes) => send({ kind: "checkpoint", jobClass, changes }),
    }),
    Context.add(WorkerPool, {
      ...pool,
      spawn: (assignment) => send({ kind: "spawn", assignment }),
      failure: Effect.never,
    }),
  );
}

/** Has the supervisor's workers run a round of trials. If they fail, it ends this thread. */
function shareRound(trials: readonly HuntTrial[]): Effect.Effect<readonly TrialResult[]> {
  return Effect.callback((resume) => {
    const { port1, port2: replyTo } = new MessageChannel();
    port1.once("message", (results: readonly TrialResult[]) => {
      port1.close();
      resume(Effect.succeed(results));
    });
    parentPort?.postMessage({ kind: "round", trials, replyTo } satisfies WorkerEvent, [replyTo]);
  });
}

function run(
  request: WorkerRequest,
  plugins: readonly Plugin[],
): Effect.Effect<unknown, WorkerFailure> {
  switch (request.kind) {
    case "assignment":
      return runAssignment(request.assignment, plugins);
    case "confirm":
      return confirm(Schema.decodeSync(BoundsSoFar)(request.bounds), plugins);
    case "trial":
      return Effect.sync(() => send({ kind: "result", result: runTrial(request.trial) }));
    case "hunt": {
      const options = {
        ...request,
        plugins,
        runRound: request.sharesTrials ? shareRound : undefined,
      };
      return Effect.provide(hunt(inflate(request.statement), options), forwarded(request));
    }
    case "search": {
      const atLeast = request.atLeast === undefined ? undefined : exact(request.atLeast);
      const solving = solve(inflate(request.statement), atLeast, { ...request, plugins });
      return Effect.provide(Effect.map(solving, publish), forwarded(request));
    }
  }
}

const sources: readonly string[] = workerData;
const loading = await Effect.runPromise(Effect.cached(loadPlugins(sources)));

// A defect is left unhandled. It ends the thread, and so reaches whoever started it.
parentPort?.on("message", (request: WorkerRequest) =>
  loading.pipe(
    Effect.flatMap(({ plugins }) => run(request, plugins)),
    recoverInputError,
    Effect.match({
      onSuccess: () => send({ kind: "end" }),
      onFailure: (failure) => send({ kind: "end", failure: plainFailure(failure) }),
    }),
    Effect.runPromise,
  ),
);
