import type { MapOfRule } from "@rhostar/checker";
import type { MaxDensityRule } from "@rhostar/checker/kinds/max-density/schema.ts";
import { approximate, areIdentical } from "@rhostar/core";
import type { ProvedRuleMethod } from "../../method.ts";
import { interruptionPicture } from "../../portrait.ts";
import { provedRuleMethod } from "../../proved-rules/method.ts";
import densest from "./densest.ts?raw";
import density from "./density.ts?raw";
import { MaxDensityDispatcher } from "./dispatcher.ts";
import unrelated from "./dispatcher.ts?raw";
import { findMaxDensityRule } from "./find.ts";
import improvement from "./improvement.ts?raw";
import lifting from "./lifting.ts?raw";
import { RankDispatcher } from "./ranks.ts";
import related from "./ranks.ts?raw";

/** A matching takes time in the square of the machines, and on more than these it is slow. */
const MOST_MATCHED = 8;

const BY_MATCHING = {
  dispatcher: { Class: MaxDensityDispatcher, name: "MaxDensityDispatcher" },
  sources: [density, densest, improvement, lifting, unrelated],
};
const BY_RANK = {
  dispatcher: { Class: RankDispatcher, name: "RankDispatcher" },
  sources: [lifting, related],
};

export const maxDensity: ProvedRuleMethod<MapOfRule<MaxDensityRule>> = provedRuleMethod({
  kind: "max-density",
  find: findMaxDensityRule,
  suits: (jobClass) =>
    jobClass.preemptive &&
    (jobClass.speeds === null ? jobClass.machines <= MOST_MATCHED : !areIdentical(jobClass)),
  losesTies: true,
  describe: ({ class: { speeds } }) =>
    speeds === null
      ? "A job's density on a machine is its weight over its full duration there. At every moment, run the pairs of jobs and machines with the highest sum of densities."
      : "Rank the unfinished jobs by weight per full size, highest first. At every moment, run the first on the fastest machine, the second on the next fastest, and so on.",
  picture: (_, machines) => interruptionPicture(machines),
  compile: ({ kind, class: { machines, speeds } }) => ({
    identity: [kind, machines, speeds === undefined ? "identical" : speeds?.map(approximate)],
    settings: {},
    ...(speeds === null ? BY_MATCHING : BY_RANK),
  }),
});
