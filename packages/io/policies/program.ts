// A policy in any language. docs/reference/your-own-policy.md has the protocol.
import { InputError, messageOf, quote } from "@rhostar/core";
import {
  Foul,
  type PolicyHost,
  type RunnablePolicy,
  type Scheduler,
  type SchedulerOptions,
} from "@rhostar/simulation/replay";
import { Effect, Predicate, type Scope } from "effect";
import { wordsOf } from "./command.ts";
import { hostWithin, TimedOut, unwatched } from "./host.ts";
import { ProgramProcess } from "./program-process.ts";

/** What a policy's name begins with if it is a command. */
export const EXEC = "exec:";

const SILENT =
  "it does not answer in time. Flush standard output after each line, or give a longer --timeout";

/**
 * The policy that a program is. One process serves all runs, and ends with the scope.
 *
 * @param seconds How long one run may take.
 */
export const programPolicy = Effect.fnUntraced(function* (
  name: string,
  seconds: number,
): Effect.fn.Return<RunnablePolicy, InputError, Scope.Scope> {
  const words = yield* wordsOf(name.slice(EXEC.length), name);
  const cannotStart = (cause: unknown): InputError => {
    const isMissing = Predicate.hasProperty(cause, "code") && cause.code === "ENOENT";
    const why = isMissing ? "there is no such program" : messageOf(cause);
    return new InputError({ source: name, reason: `cannot start ${quote(words[0])}: ${why}.` });
  };
  let program: ProgramProcess | undefined;
  const started = async (): Promise<ProgramProcess> => {
    if (program) return program;
    await (program = new ProgramProcess(words)).started;
    return program;
  };
  yield* Effect.addFinalizer(() => Effect.promise(async () => program?.end()));
  yield* Effect.tryPromise({ try: started, catch: cannotStart });

  // Only our own code runs on this thread, so there is no loop to stop.
  const within = hostWithin(seconds, unwatched);
  let seed = "";
  const host: PolicyHost = async (steps, trial) => {
    const own = await started();
    own.transcript.clear();
    seed = trial.seed;
    try {
      return await within(steps, trial);
    } catch (cause) {
      // It may be out of step now, so a later run gets a fresh process.
      await own.end();
      program = undefined;
      throw own.transcript.attachTo(cause instanceof TimedOut ? new Foul(SILENT) : cause);
    }
  };
  const createDispatcher = async (options: SchedulerOptions): Promise<Scheduler> =>
    speakingTo(await started(), options, seed);
  return { name, createDispatcher, host, hearsEnds: true };
});

function speakingTo(
  program: ProgramProcess,
  { machines }: SchedulerOptions,
  seed: string,
): Scheduler {
  const send = (message: object): void => program.send(JSON.stringify(message));
  const { count, speeds, preemptive } = machines;
  send({ type: "start", machines: { count, speeds, preemptive }, seed });
  return {
    submit: (job) => send({ type: "submit", job: { ...job, weight: job.weight ?? 1 } }),
    finish: (id, now) => send({ type: "finish", id, now }),
    close: () => send({ type: "close" }),
    async decide(now) {
      const line = await program.ask(JSON.stringify({ type: "decide", now }));
      const answer = parsed(line);
      if (Predicate.isObject(answer) && Array.isArray(answer.running)) {
        // JSON has no Infinity.
        return { ...answer, until: answer.until ?? Infinity };
      }
      program.transcript.add(`${line}\n`);
      throw new Foul(
        `at time ${now} it prints ${quote(line)} instead of {"running": […]}. Logs go to standard error`,
      );
    },
  };
}

function parsed(line: string): unknown {
  try {
    return JSON.parse(line);
  } catch {
    return undefined;
  }
}
