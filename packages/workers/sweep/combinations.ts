import {
  type AnyClass,
  fault,
  type Field,
  findEnvironment,
  InputError,
  type Problem,
  PROBLEM_FIELDS,
  readAnyProblem,
  type Statement,
} from "@rhostar/core";
import { ADJUSTABLE } from "@rhostar/methods";
import type { Plugin } from "@rhostar/plugin/environment";
import { Effect, Option, Schema } from "effect";
import type { FieldValues } from "../pool/protocol.ts";

export interface Combination {
  /** Its value for each field that the sweep varies. */
  readonly choice: FieldValues;
  readonly statement: Statement;
  readonly problem: Problem<AnyClass>;
}

const MOST_COMBINATIONS = 10_000;

/** Whether a value lists several of what a field takes. For a list, that is a list of lists. */
function varies(value: unknown, field: Field<unknown> | undefined): value is unknown[] {
  if (!Array.isArray(value) || !field) return false;
  if (field.form !== "list") return true;
  return (
    value.length > 0 &&
    value.every(Array.isArray) &&
    Option.isNone(Schema.decodeUnknownOption(field.schema)(value))
  );
}

/** Every problem that a statement with lists of values stands for. All are checked before any is run. */
export const combinationsOf = Effect.fnUntraced(function* (
  statement: Statement,
  plugins: readonly Plugin[],
): Effect.fn.Return<Combination[], InputError> {
  const fields = new Map<string, Field<unknown>>(
    [...plugins.map(({ parameters }) => parameters), PROBLEM_FIELDS].flatMap(Object.entries),
  );
  let choices: FieldValues[] = [{}];
  for (const [name, values] of Object.entries(statement.values)) {
    if (!varies(values, fields.get(name))) continue;
    if (values.length === 0) {
      return yield* fault(statement, name, `${name} is an empty list. Give it a value.`);
    }
    if (choices.length * values.length > MOST_COMBINATIONS) {
      const reason = `${name} brings the sweep to over ${MOST_COMBINATIONS} combinations. List fewer values.`;
      return yield* fault(statement, name, reason);
    }
    choices = choices.flatMap((choice) => values.map((value) => ({ ...choice, [name]: value })));
  }

  const distinct = new Map<string, Combination>();
  for (const choice of choices) {
    const own = { ...statement, values: { ...statement.values, ...choice } };
    const problem = yield* Effect.flatMap(findEnvironment(own, plugins), (plugin) =>
      readAnyProblem(own, plugin),
    ).pipe(
      Effect.mapError(({ source, reason }) => {
        const where = choices.length > 1 ? `with ${describeChoice(choice)}: ` : "";
        return new InputError({ source, reason: where + reason });
      }),
    );
    const key = JSON.stringify(problem.fields);
    if (!distinct.has(key)) distinct.set(key, { choice, statement: own, problem });
  }
  return [...distinct.values()];
});

export function describeValue(value: unknown): string {
  return typeof value === "string" ? value : JSON.stringify(value);
}

export function describeChoice(choice: FieldValues): string {
  return Object.entries(choice)
    .map(([field, value]) => `${field} ${describeValue(value)}`)
    .join(", ");
}

/** Whether a solved problem is a combination's, apart from what a search may change on its own. */
export function isAbout(solved: FieldValues, { statement, problem }: Combination): boolean {
  const isFree = (field: string): boolean =>
    ADJUSTABLE.includes(field) && !(field in statement.values);
  return Object.keys({ ...solved, ...problem.fields }).every(
    (field) =>
      isFree(field) || JSON.stringify(solved[field]) === JSON.stringify(problem.fields[field]),
  );
}
