import {
  Exact,
  ExactModel,
  Fraction,
  type JobFieldValues,
  type LoadedFunction,
  ONE,
  readJobFields,
  statementFrom,
} from "@rhostar/core";
import { Effect, Exit, Schema } from "effect";

/** The fields that a plugin adds to a job, as a problem file would give them. */
export type FieldChoice = Record<string, number | string>;

const MOST_CHOICES = { model: 64, durations: 720 };

/**
 * Values of a plugin's job fields for a hunt, an audit or a test to draw from: the defaults and small
 * whole numbers, as far as the plugin takes them. It may be none. Durations change at thresholds, so
 * for them the numbers that the plugin names are among the values.
 */
export function jobFieldChoices(
  loaded: LoadedFunction,
  kind: "model" | "durations" = "model",
): FieldChoice[] {
  const { machines, jobFields, jobDefaults } = loaded;
  const small = [0, 1, 2, Math.ceil(machines / 2), machines - 1, machines];
  let choices: FieldChoice[] = [{}];
  for (const [name, { schema, range }] of Object.entries(jobFields)) {
    const taken = (values: readonly FieldChoice[string][]): FieldChoice[string][] =>
      [...new Set(values)].filter((value) =>
        Exit.isSuccess(Schema.decodeUnknownExit(schema)(value)),
      );
    const usual = Object.hasOwn(jobDefaults, name) ? numbersIn(jobDefaults[name]) : [];
    let values = taken([...usual, ...small]);
    if (kind === "durations" || values.length === 0) {
      const inCode = (loaded.source.match(/(?<![\w.])\d+(\.\d+)?\b/g) ?? []).map(Number);
      values = taken([...values, ...numbersIn([loaded.parameters, inCode, range])]);
    }
    choices = values
      .flatMap((value) => choices.map((rest) => ({ ...rest, [name]: value })))
      .slice(0, MOST_CHOICES[kind]);
  }
  if (kind === "durations") return choices;
  const model = new ExactModel(loaded);
  return choices.filter((choice) => {
    const fields = exactFields(choice, loaded);
    return model.width([{ durations: [ONE], weight: ONE, fields }]) <= machines;
  });
}

export function exactFields(choice: FieldChoice, loaded: LoadedFunction): JobFieldValues {
  return Effect.runSync(readJobFields(statementFrom(choice), loaded));
}

function numbersIn(value: unknown): FieldChoice[string][] {
  if (typeof value === "number") return [value];
  if (value instanceof Fraction) return [Schema.encodeSync(Exact)(value)];
  return typeof value === "object" && value !== null ? Object.values(value).flatMap(numbersIn) : [];
}
