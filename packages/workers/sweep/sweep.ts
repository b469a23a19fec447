import { join } from "node:path";
import type { InputError, Statement } from "@rhostar/core";
import { makeFolder } from "@rhostar/io";
import { type Disconnected, Progress } from "@rhostar/kernel";
import {
  ADJUSTABLE,
  assumptionBehind,
  refuseGridOnly,
  type UpperCovers,
  upperCoversOf,
} from "@rhostar/methods";
import { Effect, Fiber, type FileSystem, type Scope } from "effect";
import { checkerThread } from "../pool/checker-thread.ts";
import { firstLimit } from "../pool/limits.ts";
import type { FieldValues, Question, WorkerFailure } from "../pool/protocol.ts";
import { digest } from "../runs/digest.ts";
import { longSearch, type SearchOutcome } from "../runs/long-search.ts";
import type { RunOptions } from "../runs/options.ts";
import { type Combination, combinationsOf, describeChoice } from "./combinations.ts";
import { boundsOf, doneIn, markDone, type RowBounds } from "./row.ts";

export interface Row extends RowBounds {
  readonly choice: FieldValues;
  readonly folder: string;
  readonly upperCovers: UpperCovers;
  readonly status: "solved" | "stopped" | "failed" | "not run";
  /** Whether an earlier sweep had solved it. */
  readonly skipped: boolean;
  /** Why it stopped or failed. */
  readonly why?: string;
  /** Present if a bound rests on something of a plugin that is not proved. */
  readonly assumption?: string;
}

/** Solves one combination, and writes its certificates to a folder. */
export type Solve = (
  combination: Combination,
  folder: string,
) => Effect.Effect<SearchOutcome, WorkerFailure | Disconnected, FileSystem.FileSystem>;

export interface SweepSolver {
  readonly solve: Solve;
  /** How many combinations it takes at once. */
  readonly concurrency: number;
}

/**
 * Searches every combination of a statement's lists that is not done yet, each in a folder of its
 * own and under the limits by itself. One that stops or fails does not hold up the others.
 *
 * @param remote Connects to those who solve the combinations, if this machine does not.
 */
export const sweep = Effect.fnUntraced(function* (
  statement: Statement,
  question: Question,
  out: string,
  options: RunOptions,
  remote?: Effect.Effect<SweepSolver, InputError, Scope.Scope>,
): Effect.fn.Return<Row[], InputError, FileSystem.FileSystem | Scope.Scope> {
  const combinations = yield* combinationsOf(statement, options.environments.plugins);
  for (const { statement, problem } of question.bindsAll ? combinations : []) {
    if (problem.jobClass.kind !== "unrestricted") {
      yield* refuseGridOnly(statement, problem.jobClass);
    }
  }
  yield* makeFolder(out);
  const { signal, environments } = options;
  const confirm = yield* checkerThread(environments.sources);
  const watcher = yield* Effect.forkScoped(firstLimit({ megabytes: Infinity, signal }));
  const interrupted = Effect.as(Fiber.join(watcher), undefined);

  const here: Solve = ({ statement, choice }, folder) =>
    Effect.updateService(
      longSearch(statement, question, folder, options),
      Progress,
      (progress) => ({
        ...progress,
        begin: (stage: string) =>
          progress.begin([describeChoice(choice), stage].filter(Boolean).join(": ")),
      }),
    );
  const { solve, concurrency } = remote ? yield* remote : { solve: here, concurrency: 1 };

  const rowOf = Effect.fnUntraced(function* (combination: Combination) {
    const { choice, problem } = combination;
    // What the user fixed is not refined, so that is part of the question too.
    const fixed = ADJUSTABLE.filter((field) => field in combination.statement.values);
    const name = digest(problem.fields, fixed, question.bindsAll ?? false).slice(0, 12);
    const folder = join(out, name);
    const row = { choice, folder, upperCovers: upperCoversOf(problem.jobClass), skipped: false };
    const done = yield* doneIn(folder, combination, question, environments.plugins, confirm).pipe(
      Effect.raceFirst(interrupted),
    );
    if (done) return { ...boundsOf(done), ...row, status: "solved", skipped: true } satisfies Row;
    if (signal?.aborted) return { ...row, status: "not run" } satisfies Row;
    return yield* solve(combination, folder).pipe(
      Effect.tap(({ bounds, stop }) => (bounds && !stop ? markDone(folder, bounds) : Effect.void)),
      Effect.match({
        onSuccess: ({ bounds = {}, stop }): Row => ({
          ...boundsOf(bounds),
          ...row,
          status: stop ? "stopped" : "solved",
          why: stop?.why,
        }),
        onFailure: ({ _tag, message: why }): Row => ({
          ...row,
          status: _tag === "Disconnected" ? "stopped" : "failed",
          why,
        }),
      }),
    );
  });
  const rows: Row[] = yield* Effect.forEach(combinations, rowOf, { concurrency });
  return rows.map((row, index) => {
    const { problem } = combinations[index];
    const assumption = assumptionBehind({ ...row, problem }, environments.plugins);
    return assumption ? { ...row, assumption } : row;
  });
}, Effect.scoped);
