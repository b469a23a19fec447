import { type InputError, type Statement, statementFrom } from "@rhostar/core";
import { BUILT_IN } from "@rhostar/env-built-in";
import type { Machines } from "@rhostar/runtime";
import { lackOf, type Rule, RULES } from "@rhostar/simulation/policies";
import { readMachines } from "@rhostar/simulation/replay";
import { Effect } from "effect";
import type { ChosenSetting, RuleChoice } from "../protocol.ts";

/** That of the commands, so that both give the same figures. */
export const SEED = "0";

/** The page offers the objective `power` only for squares. */
export function statementOf(setting: ChosenSetting): Statement {
  const values = { ...setting, ...(setting.objective === "power" && { exponent: 2 }) };
  return statementFrom(values, "The setting");
}

export function rulesFor(machines: Machines): Rule[] {
  return RULES.filter((rule) => !lackOf(rule, machines));
}

export function choiceOf({ name, summary }: Rule): RuleChoice {
  return { name, summary };
}

export function listRules(setting: ChosenSetting): Effect.Effect<RuleChoice[], InputError> {
  return Effect.map(readMachines(statementOf(setting), BUILT_IN), (machines) =>
    rulesFor(machines).map(choiceOf),
  );
}
