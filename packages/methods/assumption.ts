// Puts what a bound assumes of a plugin into words. Whatever states a bound says it in the same way.
import { type Assumption, assumptionOf } from "@rhostar/checker";
import { type Family, findEnvironment, statementFrom } from "@rhostar/core";
import { Effect } from "effect";
import type { BoundsSoFar } from "./scheme/bounds-so-far.ts";

const TESTED = "That was tested, and is not proved";

/** Each completes "holds only if". */
const CONDITIONS: Readonly<Record<Assumption, string>> = {
  law: `the plugin's model keeps the law, by which asking for an operation later never makes it earlier, and changes nothing else. ${TESTED}`,
  speeds: `the plugin's jobs take their size over each machine's speed, whatever the size. ${TESTED}`,
  scaling: `the plugin's durations are in proportion to the size, however large or small that is. ${TESTED}`,
  durations:
    "jobs can come with the durations that its adversary gives them on each machine. The plugin is not known to make such jobs",
};

/** @param subject What rests on it, as the beginning of a sentence. */
export function describeAssumption(assumption: Assumption, subject = "The bound"): string {
  return `${subject} holds only if ${CONDITIONS[assumption]}.`;
}

/**
 * What the bounds of a search or a hunt assume, in words. It follows from their problem, so it is
 * known of bounds that have no certificate, too.
 */
export function assumptionBehind(
  bounds: Pick<BoundsSoFar, "problem" | "lower" | "upper">,
  families: readonly Family[],
): string | undefined {
  const statement = statementFrom(bounds.problem.fields);
  const family = Effect.runSync(findEnvironment(statement, families));
  const { machines } = Effect.runSync(family.read(statement));
  const [lower, upper] = (["lower", "upper"] as const).map(
    (side) => bounds[side] && assumptionOf(side, bounds.problem, family, machines),
  );
  // If both bounds of a problem assume something, it is the same.
  if (lower) return describeAssumption(lower, upper ? "Each bound" : "The lower bound");
  return upper && describeAssumption(upper, "The upper bound");
}
