import type { MapOfRule } from "@rhostar/checker";
import type { FastMachineRule } from "@rhostar/checker/kinds/fast-machine/schema.ts";
import type { RuleProgram } from "@rhostar/codegen";
import { approximate } from "@rhostar/core";
import type { ProvedRuleMethod } from "../../method.ts";
import { limitPicture } from "../../portrait.ts";
import { describeLimit } from "../../start-rules/alpha.ts";
import { TAKE_TOP_JOB } from "../../start-rules/top-job.ts";
import { provedRuleMethod } from "../../proved-rules/method.ts";
import { FastMachineDispatcher, type FastMachineSettings } from "./dispatcher.ts";
import source from "./dispatcher.ts?raw";
import { findFastMachineRule } from "./find.ts";
import { PairDispatcher } from "./pair-dispatcher.ts";
import pairSource from "./pair-dispatcher.ts?raw";
import queueSource from "./summed-queue.ts?raw";

export const fastMachine: ProvedRuleMethod<MapOfRule<FastMachineRule>> = provedRuleMethod({
  kind: "fast-machine",
  find: findFastMachineRule,
  suits: ({ preemptive }) => !preemptive,
  describe: ({ rule, class: { machines } }) => `${TAKE_TOP_JOB} ${describeStarts(rule, machines)}`,
  picture: ({ rule: { alpha, fast = 1 } }) =>
    limitPicture(
      alpha,
      fast === 1
        ? "the job's time on the fast machine"
        : "work left with the job, over the total speed",
    ),
  compile({ kind, rule, class: { speeds } }): RuleProgram<FastMachineSettings> {
    const settings = { alpha: approximate(rule.alpha), fast: rule.fast ?? 1 };
    const identity = [kind, speeds?.map(approximate), settings.alpha];
    if (rule.fast === undefined) {
      // Stored maps without this field keep their schedules, and the states saved under them.
      const dispatcher = { Class: PairDispatcher, name: "PairDispatcher" };
      return { identity, settings, dispatcher, sources: [pairSource] };
    }
    const dispatcher = { Class: FastMachineDispatcher, name: "FastMachineDispatcher" };
    const sources = [queueSource, source];
    return { identity: [...identity, rule.fast], settings, dispatcher, sources };
  },
});

function describeStarts({ alpha, fast }: FastMachineRule, machines: number): string {
  const limit = describeLimit(alpha);
  const onOne = `Start it on the fast machine as soon as that is free and would take ${limit}.`;
  if (fast === undefined) {
    return `${onOne} Start it on the slow one if it would end there no later.`;
  }
  const among = fast < machines ? `${fast} fast machines` : "machines";
  const onSeveral = `Start it on the fastest free one of the ${among} as soon as the work left on all of them, over their total speed, would be ${limit}.`;
  const onSlow =
    " A slow machine that is free takes the first waiting job that would end there no later than in the plan without slow machines, or a short job that arrives when no fast machine is free.";
  return (fast === 1 ? onOne : onSeveral) + (fast < machines ? onSlow : "");
}
