import {
  Exact,
  ExactModel,
  type LoadedModel,
  ONE,
  readJobFields,
  statementFrom,
} from "@rhostar/core";
import { Effect, Exit, Schema } from "effect";

const MOST_CHOICES = 64;

/**
 * Values of a model's job fields for a hunt or a test to draw from, as a problem file would give them:
 * the defaults and small whole numbers, as far as the model takes them. It may be none.
 */
export function jobFieldChoices(loaded: LoadedModel): Record<string, number | string>[] {
  const model = new ExactModel(loaded);
  const { machines, jobFields, jobDefaults } = loaded;
  const small = [0, 1, 2, Math.ceil(machines / 2), machines - 1, machines];
  let choices: Record<string, number | string>[] = [{}];
  for (const [name, { schema }] of Object.entries(jobFields)) {
    const usual = Object.hasOwn(jobDefaults, name)
      ? [Schema.encodeSync(Exact)(jobDefaults[name])]
      : [];
    const values = [...new Set([...usual, ...small])].filter((value) =>
      Exit.isSuccess(Schema.decodeUnknownExit(schema)(value)),
    );
    choices = values
      .flatMap((value) => choices.map((rest) => ({ ...rest, [name]: value })))
      .slice(0, MOST_CHOICES);
  }
  return choices.filter((values) => {
    const fields = Effect.runSync(readJobFields(statementFrom(values), loaded));
    return model.width([{ durations: [ONE], weight: ONE, fields }]) <= machines;
  });
}
