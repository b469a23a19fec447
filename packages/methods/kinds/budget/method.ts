import type { MapOfRule } from "@rhostar/checker";
import type { BudgetRule } from "@rhostar/checker/kinds/budget/schema.ts";
import type { ProvedRuleMethod } from "../../method.ts";
import { limitPicture } from "../../portrait.ts";
import { budgetOf, describeLimit } from "../../start-rules/alpha.ts";
import { HOLDING_BACK, TAKE_TOP_JOB } from "../../start-rules/top-job.ts";
import { provedRuleMethod } from "../../proved-rules/method.ts";
import { findBudgetRule } from "./find.ts";

export const budget: ProvedRuleMethod<MapOfRule<BudgetRule>> = provedRuleMethod({
  kind: "budget",
  find: findBudgetRule,
  suits: ({ preemptive }) => !preemptive,
  describe: ({ rule }) =>
    `${TAKE_TOP_JOB} Start it on a free machine as soon as the work left per machine would be ${describeLimit(rule.alpha)}.`,
  picture: ({ rule }) => limitPicture(rule.alpha, "work left per machine, with the job"),
  compile({ rule, class: { machines } }) {
    const { budget, ...start } = budgetOf(rule.alpha, machines);
    return { identity: [machines, budget], ...start, dispatcher: HOLDING_BACK };
  },
});
