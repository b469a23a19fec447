import type { MapOfRule } from "@rhostar/checker";
import type { WsrptRule } from "@rhostar/checker/kinds/wsrpt/schema.ts";
import { approximate } from "@rhostar/core";
import type { ProvedRuleMethod } from "../../method.ts";
import { interruptionPicture } from "../../portrait.ts";
import { provedRuleMethod } from "../../proved-rules/method.ts";
import { WsrptDispatcher } from "./dispatcher.ts";
import source from "./dispatcher.ts?raw";
import { findWsrptRule } from "./find.ts";

export const wsrpt: ProvedRuleMethod<MapOfRule<WsrptRule>> = provedRuleMethod({
  kind: "wsrpt",
  find: findWsrptRule,
  rounds: true,
  describe: ({ class: { machines } }) =>
    machines === 1
      ? "Run the job with the most weight per work left, and interrupt it when one with more arrives."
      : "At each arrival and each end, rank the jobs by weight per work left. Run the first on the fastest machine, the second on the next, and so on. No job moves between machines of equal speed while it runs.",
  picture: (_, machines) => interruptionPicture(machines),
  compile: ({ kind, class: { machines, speeds } }) => ({
    identity: [kind, speeds?.map(approximate) ?? machines],
    settings: {},
    dispatcher: { Class: WsrptDispatcher, name: "WsrptDispatcher" },
    sources: [source],
  }),
});
