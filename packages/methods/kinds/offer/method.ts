import type { MapOfRule } from "@rhostar/checker";
import type { OfferRule } from "@rhostar/checker/kinds/offer/schema.ts";
import type { RuleProgram } from "@rhostar/codegen";
import { approximate, ONE } from "@rhostar/core";
import type { ProvedRuleMethod } from "../../method.ts";
import { interruptionPicture, limitPicture } from "../../portrait.ts";
import { provedRuleMethod } from "../../proved-rules/method.ts";
import { describeLimit } from "../../start-rules/alpha.ts";
import dispatcherSource from "./dispatcher.ts?raw";
import { findOfferRule } from "./find.ts";
import hostSource from "./host.ts?raw";
import { NonPreemptiveOffers, type OfferSettings } from "./non-preemptive.ts";
import nonPreemptiveSource from "./non-preemptive.ts?raw";
import planSource from "./plan.ts?raw";
import { PreemptiveOffers } from "./preemptive.ts";
import preemptiveSource from "./preemptive.ts?raw";

const PLACE = "At its release, give a job for good to the machine whose cost it would raise least.";

export const offer: ProvedRuleMethod<MapOfRule<OfferRule>> = provedRuleMethod({
  kind: "offer",
  find: findOfferRule,
  // Where a job is as good on one machine as on another, a queue gains much by moving it.
  suits: ({ preemptive, speeds }) => !preemptive || speeds === null,
  describe: ({ rule: { alpha } }) =>
    alpha
      ? `${PLACE} A free machine starts that of its jobs with the most weight per time, among those that take ${describeLimit(alpha)}.`
      : `${PLACE} Each machine runs that of its jobs with the most weight per time left.`,
  picture: ({ rule: { alpha } }, machines) =>
    alpha ? limitPicture(alpha, "the job's time on its machine") : interruptionPicture(machines),
  compile({ kind, rule: { alpha, scale }, class: { machines, speeds } }): RuleProgram<object> {
    const identity = [kind, machines, speeds && speeds.map(approximate)];
    const shared = [planSource, hostSource, dispatcherSource];
    if (!alpha) {
      const dispatcher = { Class: PreemptiveOffers, name: "PreemptiveOffers" };
      return { identity, settings: {}, dispatcher, sources: [...shared, preemptiveSource] };
    }
    const settings = {
      alpha: approximate(alpha),
      surcharge: approximate(scale.sub(ONE).inverse()),
    };
    const program: RuleProgram<OfferSettings> = {
      identity: [...identity, settings],
      settings,
      dispatcher: { Class: NonPreemptiveOffers, name: "NonPreemptiveOffers" },
      sources: [...shared, nonPreemptiveSource],
    };
    // The two programs differ in their settings, and each is used only with its own.
    return program as RuleProgram<object>;
  },
});
