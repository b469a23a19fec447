import { type Machines, StartRuleDispatcher, withinBudget } from "@rhostar/runtime";
import type { Rule } from "./rule.ts";

const haveUnitSpeed = ({ speeds }: Machines): boolean =>
  speeds?.every((speed) => speed === 1) ?? false;

/** Tao's average delayed SWPT. It is the budget rule with α = 1, and on one machine delayed SWPT. */
export const adSwpt: Rule = {
  name: "ad-swpt",
  summary:
    "Take the job with the most weight per size, and start it once the clock shows the mean work that the machines then have left",
  lacks: (machines) => (haveUnitSpeed(machines) ? undefined : "identical machines"),
  proven: ({ count, preemptive }) =>
    preemptive ? [] : [{ ratio: 2.5 - 1 / (2 * count), source: "Tao, 2014" }],
  createDispatcher: ({ count }) =>
    new StartRuleDispatcher({
      fingerprint: "ad-swpt",
      machines: count,
      earliestStart: withinBudget(count),
    }),
};
