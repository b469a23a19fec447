import type { MapOfRule } from "@rhostar/checker";
import type { GuardedWsrptRule } from "@rhostar/checker/kinds/guarded-wsrpt/schema.ts";
import { approximate } from "@rhostar/core";
import type { ProvedRuleMethod } from "../../method.ts";
import { interruptionPicture } from "../../portrait.ts";
import { provedRuleMethod } from "../../proved-rules/method.ts";
import { describeLimit } from "../../start-rules/alpha.ts";
import { GuardedWsrptDispatcher } from "./dispatcher.ts";
import source from "./dispatcher.ts?raw";
import { findGuardedRule } from "./find.ts";

export const guardedWsrpt: ProvedRuleMethod<MapOfRule<GuardedWsrptRule>> = provedRuleMethod({
  kind: "guarded-wsrpt",
  find: findGuardedRule,
  describe: ({ rule }) =>
    `Run the jobs with the most weight per work left, as long as the work left per machine is ${describeLimit(rule.alpha)} and the waits are short enough. A job that arrives beyond that takes a spare machine by weight per size, and keeps it once it fits the limit.`,
  picture: (_, machines) => interruptionPicture(machines),
  compile({ kind, rule, class: { machines } }) {
    const alpha = approximate(rule.alpha);
    const dispatcher = { Class: GuardedWsrptDispatcher, name: "GuardedWsrptDispatcher" };
    return {
      identity: [kind, machines, alpha],
      settings: { alpha },
      dispatcher,
      sources: [source],
    };
  },
});
