import { type ExactModel, type Fraction, ZERO } from "@rhostar/core";
import { paying } from "./cost.ts";
import { spellWithCost, type State, unfinished } from "./moves.ts";

function subsets(items: readonly number[]): number[][] {
  return items.reduce<number[][]>(
    (all, item) => [...all, ...all.map((set) => [...set, item])],
    [[]],
  );
}

/** Every state that some operations lead to, in any order, if each starts before `end`. Each comes once. */
export function afterOperations(model: ExactModel, first: State, end: Fraction | null): State[] {
  const reached = new Map([[spellWithCost(first), first]]);
  // A map's loop also comes to the entries that it adds.
  for (const from of reached.values()) {
    for (const jobs of subsets(unfinished(from)).slice(1)) {
      for (const machines of subsets([...from.free.keys()])) {
        const result = model.apply(from, { jobs, machines }, ZERO);
        if (!result || end?.lte(result.start)) continue;
        const cost = jobs.reduce(
          (paid, job) => paying(paid, from.jobs[job], result.end),
          from.cost,
        );
        const after = { ...result.after, cost };
        reached.set(spellWithCost(after), after);
      }
    }
  }
  return [...reached.values()];
}
