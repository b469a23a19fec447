import {
  approximate,
  ENDLESS_FIELDS,
  fault,
  findEnvironment,
  type InputError,
  readFields,
  readProblem,
  type Statement,
} from "@rhostar/core";
import type { Environments } from "@rhostar/io";
import {
  flagsFor,
  jsonFlag,
  layOut,
  machineFields,
  print,
  statementOf,
  type Subcommand,
} from "@rhostar/io/command-line";
import { describeClass } from "@rhostar/methods";
import { configurationDigits, type Constants, paperConstants } from "@rhostar/paper";
import { readPlainMachines } from "@rhostar/simulation/replay";
import { Effect } from "effect";
import { Command } from "effect/cli";

export const EPSILON_FIELD = {
  epsilon: { ...ENDLESS_FIELDS.epsilon, about: "The paper's ε, between 0 and 1" },
};

/** The paper's constants for the ε and the number of machines on a command line. */
export const readConstants = Effect.fnUntraced(function* (
  statement: Statement,
  machines: number,
): Effect.fn.Return<Constants, InputError> {
  const { epsilon } = yield* readFields(statement, EPSILON_FIELD);
  if (epsilon?.lt(1)) return paperConstants(approximate(epsilon), machines);
  const reason = `epsilon is ${epsilon?.toFraction() ?? "missing"}. The paper's lemmas need one below 1, such as 1/2.`;
  return yield* fault(statement, "epsilon", reason);
});

export function constantsCommand({ plugins }: Environments): Subcommand<"constants"> {
  const fields = { ...machineFields(plugins), ...EPSILON_FIELD };
  return Command.make(
    "constants",
    { json: jsonFlag, flags: flagsFor(fields) },
    Effect.fnUntraced(function* ({ json, flags }) {
      const statement = yield* statementOf(undefined, fields, flags);
      const { count } = yield* readPlainMachines(statement, plugins);
      const constants = yield* readConstants(statement, count);
      const problem = yield* readProblem(statement, yield* findEnvironment(statement, plugins));
      const { releases, net, quantum, periods, history } = constants;
      const digits = Number(configurationDigits(constants).toPrecision(2));
      const whole = (value: number): string => value.toLocaleString("en-US");
      const ours = describeClass(problem.jobClass);
      const text = layOut([
        [
          "The paper",
          `For its proofs on ${count === 1 ? "one machine" : `${count} identical machines`}:`,
        ],
        ["  Δ", `${whole(releases)} jobs released at one date`],
        ["  s", `${whole(net)} dates in the safety net, and in a period`],
        ["  μ", `1/${whole(Math.round(1 / quantum))} of a job, the unit of preemption`],
        ["  K", `${whole(periods)} periods that carry nearly all of a part's cost`],
        ["  Γ", `${whole(history)} dates that an algorithm must remember`],
        ["  Configurations", `up to about 10^${whole(digits)}`],
        ["rhostar search", ours],
      ]);
      const paper = {
        delta: releases,
        s: net,
        mu: quantum,
        K: periods,
        gamma: history,
        log10Configurations: digits,
      };
      yield* print({ json: { ...paper, class: ours, problem: problem.fields }, text }, json);
    }),
  ).pipe(
    Command.withDescription("Show the paper's constants, beside the class that search would use"),
    Command.withExamples([{ command: "rhostar constants --epsilon 1/2 --machines 1" }]),
  );
}
