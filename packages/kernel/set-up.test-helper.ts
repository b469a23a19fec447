import { findEnvironment, readProblem, statementFrom } from "@rhostar/core";
import { BUILT_IN } from "@rhostar/env-built-in";
import { Effect } from "effect";

/** A problem, and a way to run effects in its environment. */
export function setUp(fields) {
  const statement = statementFrom(fields);
  const plugin = Effect.runSync(findEnvironment(statement, BUILT_IN));
  const problem = Effect.runSync(readProblem(statement, plugin));
  const run = (effect) =>
    Effect.runSync(Effect.provide(effect, plugin.layer(statement, problem.jobClass)));
  return { problem, run };
}
