import type { MapOfRule } from "@rhostar/checker";
import type { BudgetRule } from "@rhostar/checker/kinds/budget/schema.ts";
import type { StartRuleMethod } from "../../method.ts";
import { budgetOf, describeLimit } from "../../start-rules/alpha.ts";
import { startRuleMethod } from "../../start-rules/method.ts";
import { findBudgetRule } from "./find.ts";

export const budget: StartRuleMethod<MapOfRule<BudgetRule>> = startRuleMethod({
  kind: "budget",
  find: findBudgetRule,
  describe: ({ rule }) =>
    `Start it on a free machine as soon as the work left per machine would be ${describeLimit(rule.alpha)}.`,
  compile({ rule, class: { machines } }) {
    const { budget, ...start } = budgetOf(rule.alpha, machines);
    return { identity: [machines, budget], ...start };
  },
});
