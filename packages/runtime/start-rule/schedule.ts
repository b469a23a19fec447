import { withDistinctIds } from "../drive.ts";
import type { Job, Segment } from "../interface.ts";
import { StartRuleDispatcher, type StartRuleSetup } from "./dispatcher.ts";

/** Submits each job at its release, asks for decisions on time, and lists the starts. */
export function scheduleBy(rule: StartRuleSetup, jobs: readonly Job[], origin = 0): Segment[] {
  const segments: Segment[] = [];
  const dispatcher = new StartRuleDispatcher(rule, { origin }, (start) => segments.push(start));
  let until = Infinity;
  for (const job of [...withDistinctIds(jobs)].sort((a, b) => a.release - b.release)) {
    while (until < job.release) ({ until } = dispatcher.decide(until));
    dispatcher.submit(job);
    until = job.release;
  }
  while (until < Infinity) ({ until } = dispatcher.decide(until));
  return segments;
}
