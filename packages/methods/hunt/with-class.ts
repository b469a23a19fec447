import { FINITE_FIELDS, type Statement } from "@rhostar/core";

/** The fields that describe a finite class. */
export const MENU_FIELDS = ["maxJobs", ...Object.keys(FINITE_FIELDS)];

/** A statement with these fields in place of its own class. */
export function withClass(statement: Statement, fields: Statement["values"]): Statement {
  const rest = Object.entries(statement.values).filter(([field]) => !MENU_FIELDS.includes(field));
  return { ...statement, values: { ...Object.fromEntries(rest), ...fields } };
}
