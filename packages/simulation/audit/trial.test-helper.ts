import { statementFrom } from "@rhostar/core";
import { BUILT_IN } from "@rhostar/env-built-in";
import { Effect } from "effect";
import { namedPolicy } from "../replay/policy.ts";
import { readScope } from "./scope.ts";

const policyOf = (given) =>
  typeof given === "string" ? Effect.runSync(namedPolicy(given)) : given;

/** What it takes to audit a policy, or a rule by its name, on a problem. */
export function setUp(problem, policy, against) {
  const scope = Effect.runSync(readScope(statementFrom(problem), BUILT_IN, []));
  const { machines, objective } = scope;
  const trial = {
    policy: policyOf(policy),
    against: policyOf(against),
    machines,
    objective,
    seed: "0",
  };
  return { scope, trial };
}
