/**
 * Classic online rules, behind the interface of a generated dispatcher. Each says where it applies,
 * and what is proven of it there.
 *
 * @module
 */
import { adSwpt } from "./ad-swpt.ts";
import { alphaPoints } from "./alpha-points.ts";
import { greedyInterval } from "./greedy-interval.ts";
import { delayedSwpt, fifo, lpt, spt, srpt, wspt, wsrpt } from "./list-rules.ts";
import { easy, fcfs } from "./operations.ts";
import type { Rule } from "./rule.ts";
import { shiftedWspt } from "./shifted-wspt.ts";

export { byPriority, delayedSwpt, wspt, wsrpt } from "./list-rules.ts";
export { areIdentical, lackOf, provenOf, type ProvenRatio, type Rule } from "./rule.ts";

export const RULES: readonly Rule[] = [
  fifo,
  srpt,
  wspt,
  wsrpt,
  delayedSwpt,
  adSwpt,
  shiftedWspt,
  alphaPoints,
  greedyInterval,
  spt,
  lpt,
  fcfs,
  easy,
];
