import {
  findEnvironment,
  type InputError,
  readProblem,
  recoverInputError,
  statementFrom,
} from "@rhostar/core";
import { type Assignment, work } from "@rhostar/kernel";
import { Environment, type Plugin } from "@rhostar/plugin/environment";
import { Effect } from "effect";

/** A worker's whole part in another thread's search. */
export const runAssignment = Effect.fnUntraced(function* (
  assignment: Assignment,
  plugins: readonly Plugin[],
): Effect.fn.Return<void, InputError> {
  const statement = statementFrom(assignment.fields);
  const plugin = yield* findEnvironment(statement, plugins);
  const { jobClass } = yield* readProblem(statement, plugin);
  const working = Effect.map(Environment, (rules) => work(jobClass, rules, assignment));
  yield* Effect.provide(working, plugin.layer(statement, jobClass));
}, recoverInputError);
