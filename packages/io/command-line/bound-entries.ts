import type { LowerBinds } from "@rhostar/checker";
import {
  type AnyClass,
  describeRatio,
  type Fraction,
  type Objective,
  UNBOUNDED,
} from "@rhostar/core";
import { BUILT_IN } from "@rhostar/env-built-in";
import {
  type BoundsSoFar,
  describeLower,
  describeObjective,
  describeUpper,
  isOnSpeeds,
  objectiveOf,
  type Yardstick,
} from "@rhostar/methods";
import { printable } from "../terminal.ts";
import type { Entry } from "./output.ts";
import { toPaste } from "./shell.ts";

export function objectiveEntry(objective?: Objective): Entry {
  return ["Objective", printable(describeObjective(objective))];
}

export function lowerEntry(ratio: Fraction, binds: LowerBinds, jobClass: AnyClass): Entry {
  return ["Lower bound", describeRatio(ratio, "lower"), describeLower(binds, jobClass)];
}

export function upperEntry(ratio: Fraction, yardstick: Yardstick, jobClass: AnyClass): Entry {
  return ["Upper bound", describeRatio(ratio, "upper"), describeUpper(yardstick, jobClass)];
}

/** What a map's guarantee covers and, if that is only a class, how to get one for every instance. */
export function coverageEntry(jobClass: AnyClass): Entry {
  if (jobClass.kind === "unrestricted") return ["Covers", "Every instance on these machines."];
  const { machines, preemptive } = jobClass;
  const alone = "This class alone. On other jobs the map may do worse than a classic rule.";
  if (jobClass.objective || jobClass.rules !== "standard") return ["Covers", alone];
  // The command loads no plugin, so it is only for a class that needs none.
  const isBuiltIn = BUILT_IN.some(({ name }) => name === jobClass.environment);
  if (!isBuiltIn || !isOnSpeeds(jobClass)) {
    const hint =
      "For a guarantee on every instance, search with --unrestricted in place of the class.";
    return ["Covers", `${alone} ${hint}`];
  }
  const command = `rhostar search --unrestricted --machines ${machines}${preemptive ? " --preemptive" : ""}`;
  return ["Covers", `${alone} For a guarantee on every instance:`, toPaste(command)];
}

/** Those bounds that there are so far, each with what it holds for. */
export function boundEntries(bounds: BoundsSoFar): Entry[] {
  const { problem, lower, lowerBinds, upper } = bounds;
  return [
    objectiveEntry(objectiveOf(problem.jobClass)),
    ...(lower ? [lowerEntry(lower, lowerBinds, problem.jobClass)] : []),
    ...(upper && !upper.equals(UNBOUNDED) ? [upperEntry(upper, bounds, problem.jobClass)] : []),
  ];
}
