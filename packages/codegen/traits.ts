import {
  isEndless,
  isGeometric,
  isIdentical,
  isLottery,
  isPreemptive,
  isStretched,
  isUnrelated,
  type Table,
} from "@rhostar/runtime";
import type { Facts } from "./fold.ts";

/** What decides which parts of the runtime a map needs. These are the names that `@if` takes. */
export type Traits = Readonly<
  Record<
    "endless" | "stretched" | "geometric" | "randomized" | "preemptive" | "unrelated" | "identical",
    boolean
  >
>;

export function traitsOf({ calendar, machines, states }: Table): Traits {
  const hasLottery = states.some((state) =>
    Object.values(state).some((entry) => entry && isLottery(entry)),
  );
  return {
    endless: isEndless(calendar),
    stretched: isStretched(calendar),
    geometric: isGeometric(calendar),
    // Stretches lie at a random offset, even under a map that draws no lots.
    randomized: hasLottery || isStretched(calendar),
    preemptive: isPreemptive(machines),
    unrelated: isUnrelated(machines),
    identical: isIdentical(machines),
  };
}

/** What the predicates of the runtime answer for every map with these traits. */
export function factsOf(traits: Traits): Facts {
  const calls = {
    isEndless: traits.endless,
    isStretched: traits.stretched,
    isGeometric: traits.geometric,
    isPreemptive: traits.preemptive,
    isUnrelated: traits.unrelated,
    isIdentical: traits.identical,
    ...(!traits.unrelated && { runsAnywhere: true }),
    ...(!traits.randomized && { isLottery: false }),
  };
  return { calls: new Map(Object.entries(calls)), marks: new Map(Object.entries(traits)) };
}
