import type { Statement } from "@rhostar/core";
import { settingIn } from "./saved-instance.ts";

const OF_OBJECTIVE = ["objective", "exponent"];

/**
 * A statement, with the machines and the objective of a saved instance where it names none of its own.
 *
 * @param text That of a job file.
 */
export function withSavedSetting(statement: Statement, text: string, source: string): Statement {
  const given = Object.keys(statement.values);
  const isOverridden = (field: string): boolean =>
    OF_OBJECTIVE.includes(field)
      ? given.includes("objective")
      : field !== "preemptive" &&
        given.some((own) => ![...OF_OBJECTIVE, "preemptive"].includes(own));
  const saved = Object.entries(settingIn(text) ?? {}).filter(([field]) => !isOverridden(field));
  if (saved.length === 0) return statement;
  return {
    values: { ...Object.fromEntries(saved), ...statement.values },
    sourceOf: (field) => (given.includes(field) ? statement.sourceOf(field) : source),
  };
}
