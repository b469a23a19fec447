import { Effect, Predicate } from "effect";
import { type InputError, nearestTo, quote, suggest } from "./errors.ts";
import type { Family } from "./family.ts";
import { fault, type Statement } from "./field.ts";
import { PROBLEM_FIELDS } from "./problem-fields.ts";

/** Refuses a field that means nothing on these machines, and says on which it would. */
export function refuseStrangers(
  statement: Statement,
  { name, parameters, jobFields, others = [] }: Family,
): Effect.Effect<void, InputError> {
  const refuse = (field: string, stranger: string, of: string, hint: string) =>
    Effect.fail(
      fault(
        statement,
        field,
        `${quote(stranger)} is not a field of ${of} on ${name} machines. ${hint}`,
      ),
    );
  const homesOf = (field: string, kind: "parameters" | "jobFields"): string[] =>
    others.filter((other) => Object.hasOwn(other[kind] ?? {}, field)).map((other) => other.name);

  const known = Object.keys({ ...PROBLEM_FIELDS, ...parameters });
  const stranger = Object.keys(statement.values).find((field) => !known.includes(field));
  if (stranger !== undefined) {
    const foreign = others.flatMap((other) => Object.keys(other.parameters));
    const meant = nearestTo(stranger, [...known, ...foreign]);
    const hint =
      meant === stranger
        ? pointTo(homesOf(stranger, "parameters"), stranger)
        : suggest(stranger, meant ? [meant] : known);
    return refuse(stranger, stranger, "a problem", hint);
  }

  const { types } = statement.values;
  const ofJobs = [types].flat().filter(Predicate.isObject).flatMap(Object.keys);
  const misplaced = ofJobs.find(
    (field) => !Object.hasOwn(jobFields ?? {}, field) && homesOf(field, "jobFields").length > 0,
  );
  return misplaced === undefined
    ? Effect.void
    : refuse("types", misplaced, "a job", pointTo(homesOf(misplaced, "jobFields"), misplaced));
}

function pointTo(homes: readonly string[], field: string): string {
  const which = homes.length === 1 ? homes[0] : `one of ${homes.join(", ")}`;
  return `Set environment to ${which}, or drop ${field}.`;
}
