import type { InputError, Problem } from "@rhostar/core";
import { Effect, type Scope } from "effect";
import type { RunRound } from "../pool/trial-pool.ts";
import { coordinate } from "./coordinator.ts";
import { IN_FLIGHT } from "./protocol.ts";

/** Has workers run a hunt's trials. They only suggest strategies, which the hunt proves for itself. */
export const connectTrials = Effect.fnUntraced(function* (
  url: string,
  problem: Problem,
): Effect.fn.Return<RunRound, InputError, Scope.Scope> {
  const { run } = yield* coordinate(url);
  return (trials) =>
    run((send) =>
      Effect.forEach(
        trials,
        (trial) =>
          Effect.map(send(problem, { kind: "trial", trial }), ({ result }) => result ?? {}),
        { concurrency: IN_FLIGHT },
      ),
    );
});
