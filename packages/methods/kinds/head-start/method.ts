import type { MapOfRule } from "@rhostar/checker";
import type { HeadStartRule } from "@rhostar/checker/kinds/head-start/schema.ts";
import type { ProvedRuleMethod } from "../../method.ts";
import { interruptionPicture } from "../../portrait.ts";
import { budgetOf, describeLimit } from "../../start-rules/alpha.ts";
import { TAKE_TOP_JOB } from "../../start-rules/top-job.ts";
import { provedRuleMethod } from "../../proved-rules/method.ts";
import { HeadStartDispatcher } from "./dispatcher.ts";
import source from "./dispatcher.ts?raw";
import { findHeadStartRule } from "./find.ts";

export const headStart: ProvedRuleMethod<MapOfRule<HeadStartRule>> = provedRuleMethod({
  kind: "head-start",
  find: findHeadStartRule,
  // Guarded WSRPT has a lower ratio and less flow time.
  suits: () => false,
  describe: ({ rule }) =>
    `${TAKE_TOP_JOB} Run it on a free machine. Until the work left per machine is ${describeLimit(rule.alpha)}, start no other job, but let a more urgent one interrupt it.`,
  picture: (_, machines) => interruptionPicture(machines),
  compile({ kind, rule, class: { machines } }) {
    const { budget, ...start } = budgetOf(rule.alpha, machines);
    const dispatcher = { Class: HeadStartDispatcher, name: "HeadStartDispatcher" };
    return { identity: [kind, null, budget], ...start, dispatcher, sources: [source] };
  },
});
