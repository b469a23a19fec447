// Reads what a caller passes. Types do not reach a caller in JavaScript, so all of it is checked.
import { type Certificate, type InvalidCertificate, parseCertificate } from "@rhostar/checker";
import {
  type Field,
  type Fields,
  type Given,
  InputError,
  messageOf,
  type Objective,
  quote,
  readFields,
  type Statement,
  statementFrom,
  suggest,
  switchField,
} from "@rhostar/core";
import { type Environments, isExtension, loadPlugins } from "@rhostar/io";
import {
  checkedMap,
  type LoadedPolicy,
  loadPolicy,
  noteRivals,
  policyOfModule,
} from "@rhostar/io/policies";
import type { Plugin } from "@rhostar/plugin/environment";
import { Effect, type FileSystem, Predicate, Schema, type Scope } from "effect";

export function option<T>(schema: Schema.Codec<T, unknown>, wanted: string): Field<T> {
  return { schema, wanted, about: "", form: "value" };
}

export const positive = option(Schema.Finite.check(Schema.isGreaterThan(0)), "a number above 0");

export const PLUGIN_OPTIONS = {
  plugins: option(
    Schema.Array(Schema.Union([Schema.String, Schema.declare(isExtension)])),
    "a list of what definePlugin returns, or of files and packages that export such",
  ),
};

export const VERIFY_OPTIONS = { ...PLUGIN_OPTIONS, strict: switchField("") };

export const GENERATE_OPTIONS = { ...PLUGIN_OPTIONS, pool: switchField("") };

export const POLICY_OPTIONS = {
  ...PLUGIN_OPTIONS,
  seed: option(Schema.Union([Schema.String, Schema.Finite]), "a string or a number"),
  timeout: positive,
};

/** An object's fields. One that is `undefined` counts as left out. */
export function statementOf(value: unknown, source: string): Effect.Effect<Statement, InputError> {
  if (!Predicate.isObject(value)) {
    return Effect.fail(
      new InputError({ source, reason: `${quote(value)} is no object with fields.` }),
    );
  }
  const given = Object.entries(value).filter(([, field]) => field !== undefined);
  return Effect.succeed(statementFrom(Object.fromEntries(given), source));
}

export const readOptions = Effect.fnUntraced(function* <F extends Fields>(
  options: unknown,
  fields: F,
): Effect.fn.Return<Given<F>, InputError> {
  const statement = yield* statementOf(options, "options");
  const stranger = Object.keys(statement.values).find((name) => !Object.hasOwn(fields, name));
  if (stranger === undefined) return yield* readFields(statement, fields);
  const reason = `${quote(stranger)} is no option. ${suggest(stranger, Object.keys(fields))}`;
  return yield* new InputError({ source: "options", reason });
});

export function environmentsOf(
  given: readonly (string | Plugin | Objective)[] = [],
): Effect.Effect<Environments, InputError> {
  return loadPlugins(given.filter(Predicate.isString), given.filter(isExtension));
}

export function textOf(value: unknown, source: string): Effect.Effect<string, InputError> {
  return Effect.try({
    try: () => (typeof value === "string" ? value : (JSON.stringify(value) ?? "")),
    catch: (cause) => new InputError({ source, reason: `not plain data: ${messageOf(cause)}` }),
  });
}

export function certificateOf(
  value: unknown,
  source: string,
): Effect.Effect<Certificate, InputError> {
  return Effect.flatMap(textOf(value, source), (text) => parseCertificate(text, source));
}

/** @param field The argument or option that gave it. */
export const policyOf = Effect.fnUntraced(function* (
  value: unknown,
  plugins: readonly Plugin[],
  timeout?: number,
  field = "policy",
): Effect.fn.Return<
  LoadedPolicy,
  InputError | InvalidCertificate,
  FileSystem.FileSystem | Scope.Scope
> {
  if (typeof value === "string") return yield* loadPolicy(value, field, plugins, { timeout });
  const other = field === "policy" ? "" : "other ";
  if (Predicate.hasProperty(value, "map")) {
    return yield* checkedMap(`the ${other}map`, yield* textOf(value.map, "map"), plugins, "map");
  }
  noteRivals(field, value);
  return yield* policyOfModule(`the ${other}policy`, value, { timeout });
});
