import {
  type Entry,
  flagsFor,
  jsonFlag,
  layOut,
  machineFields,
  print,
  statementOf,
  type Subcommand,
} from "@rhostar/io/command-line";
import { COMPLETION, OBJECTIVE_FIELDS } from "@rhostar/core";
import type { Environments } from "@rhostar/io";
import { lackOf, provenOf, RULES } from "@rhostar/simulation/policies";
import {
  describeMachines,
  objectiveFor,
  readMachines,
  rulePolicy,
} from "@rhostar/simulation/replay";
import { Effect } from "effect";
import { Command } from "effect/cli";
import { describeProven } from "../proven.ts";

export function policiesCommand({ plugins }: Environments): Subcommand<"policies"> {
  const fields = { ...OBJECTIVE_FIELDS, ...machineFields(plugins) };
  return Command.make(
    "policies",
    { json: jsonFlag, flags: flagsFor(fields) },
    Effect.fnUntraced(function* ({ json, flags }) {
      const statement = yield* statementOf(undefined, fields, flags);
      const machines = yield* readMachines(statement, plugins);
      const objective = yield* objectiveFor(statement, plugins, []);
      const listed = RULES.map((rule) => {
        const { name, summary } = rule;
        const needs = lackOf(rule, machines);
        return {
          name,
          summary,
          needs,
          proven: needs ? [] : provenOf(rule, machines, objective?.name),
        };
      });
      const entries = listed.map(({ name, summary, needs }, index): Entry => {
        const proven = describeProven({
          policy: rulePolicy(RULES[index]),
          machines,
          objective,
          seed: "",
        });
        return [name, `${summary}.`, needs ? `It needs ${needs}.` : `Proven ratio: ${proven}.`];
      });
      yield* print(
        {
          json: listed,
          text: `On ${describeMachines(machines)}, for the objective ${(objective ?? COMPLETION).name}:\n\n${layOut(entries)}`,
        },
        json,
      );
    }),
  ).pipe(
    Command.withDescription("List the classic rules, and what is proven of each on some machines"),
    Command.withExamples([{ command: "rhostar policies --machines 2 --preemptive" }]),
  );
}
