import { type ExactModel, type Fraction, ZERO } from "@rhostar/core";
import { paying } from "./cost.ts";
import { type State, unfinished } from "./moves.ts";

function subsets(items: readonly number[]): number[][] {
  return items.reduce<number[][]>(
    (all, item) => [...all, ...all.map((set) => [...set, item])],
    [[]],
  );
}

/** Every state that some operations lead to, in any order, if each starts before `end`. */
export function afterOperations(model: ExactModel, from: State, end: Fraction | null): State[] {
  const further = subsets(unfinished(from))
    .slice(1)
    .flatMap((jobs) =>
      subsets([...from.free.keys()]).flatMap((machines) => {
        const result = model.apply(from, { jobs, machines }, ZERO);
        if (!result || end?.lte(result.start)) return [];
        const cost = jobs.reduce(
          (paid, job) => paying(paid, from.jobs[job], result.end),
          from.cost,
        );
        return afterOperations(model, { ...result.after, cost }, end);
      }),
    );
  return [from, ...further];
}
