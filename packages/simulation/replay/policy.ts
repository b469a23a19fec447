import type { AlgorithmMap } from "@rhostar/checker";
import { type NamedMachines, namedMachinesOf } from "@rhostar/codegen";
import { type Family, InputError, type Objective, quote, suggest } from "@rhostar/core";
import { methodOf, objectiveOf } from "@rhostar/methods";
import { type Choose, hasModel, type Machines } from "@rhostar/runtime";
import { Effect } from "effect";
import { RULES } from "../policies/mod.ts";
import type { Rule } from "../policies/rule.ts";
import type { Scheduler, Steps } from "./play.ts";

export interface HostOptions {
  readonly seed: string;
  /** How many timers of a queue may fire before its run is given up. By default any number. */
  readonly mostTimers?: number;
}

/**
 * Carries out a run of code that is not ours. It waits for promises, stops what never returns, and
 * throws a `Foul` that says what went wrong.
 */
export type PolicyHost = <Result>(
  steps: Steps<Result>,
  options: HostOptions,
) => Result | Promise<Result>;

export interface SchedulerOptions {
  readonly machines: Machines;
  readonly random: () => number;
}

/** An online scheduler that the simulator can run. */
export interface RunnablePolicy {
  readonly name: string;
  /** The machines that it is made for, if it says. */
  readonly machines?: NamedMachines;
  /** The objective that its proof is about, unless that is `completion`. */
  readonly objective?: Objective;
  /** The classic rule behind it, if it is one. */
  readonly rule?: Rule;
  /** Set if its dispatchers have a `close` that changes nothing. */
  readonly ignoresClose?: boolean;
  readonly createDispatcher: (options: SchedulerOptions) => Scheduler | Promise<Scheduler>;
  /** Of a map: a dispatcher whose every lottery is settled by `choose`, for exact expectations. */
  readonly steered?: (choose: Choose, machines: Machines) => Scheduler;
  /** Whether it has its own copy of a plugin's `durations`, and so takes jobs as they are stated. */
  readonly timesJobs?: boolean;
  /** Whether it is told of each job's end on any machines. Under a model every policy is. */
  readonly hearsEnds?: boolean;
  /** What it needs of the machines, if these do not have it. A classic rule says so itself. */
  readonly lacks?: (machines: Machines) => string | undefined;
  /** Left out if the code is ours. */
  readonly host?: PolicyHost;
}

/** What a policy says of the machines and the objective that it is for. */
export type PolicyClaims = Pick<RunnablePolicy, "name" | "machines" | "objective">;

/** A checked map as a policy. It runs the code that a generated module embeds. */
export function policyOfMap(
  name: string,
  map: AlgorithmMap,
  families?: readonly Family[],
): RunnablePolicy {
  const { create, steered } = methodOf(map).replay(map);
  return {
    name,
    machines: namedMachinesOf(map, families),
    objective: objectiveOf(map.class),
    createDispatcher: ({ machines, random }) => create(machines, random),
    steered,
  };
}

export function rulePolicy(rule: Rule): RunnablePolicy {
  return {
    name: rule.name,
    rule,
    ignoresClose: true,
    createDispatcher: ({ machines, random }) =>
      hasModel(machines) && rule.createOperator
        ? rule.createOperator(machines)
        : rule.createDispatcher(machines, random),
  };
}

export function namedPolicy(
  name: string,
  source: string,
): Effect.Effect<RunnablePolicy, InputError> {
  const rule = RULES.find((known) => known.name === name.toLowerCase());
  if (rule) return Effect.succeed(rulePolicy(rule));
  const hint = suggest(
    name,
    RULES.map((known) => known.name),
  );
  const reason = `${quote(name)} is no rule, and no .json, .ts or .js file. ${hint}`;
  return Effect.fail(new InputError({ source, reason }));
}
