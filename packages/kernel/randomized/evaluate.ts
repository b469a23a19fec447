import type { History } from "./histories.ts";
import type { Stage, StagePosition } from "./stage.ts";
import type { Stages } from "./stages.ts";

const GREEDY = [1];

/** The probability of each move at a stage of a history. */
export function oddsAt(history: History, stage: Stage): readonly number[] {
  return history.odds?.get(stage) ?? GREEDY;
}

/** Visits every instance that goes on from a history, with its expected cost over its optimum. */
export function evaluate(
  stages: Stages,
  history: History,
  chances: ReadonlyMap<StagePosition, number>,
  paid: number,
  visit: (instance: History, ratio: number) => void,
): void {
  const later = new Map<StagePosition, number>();
  for (const [position, chance] of chances) {
    const stage = stages.of(position, history);
    for (const [move, odds] of oddsAt(history, stage).entries()) {
      if (odds === 0) continue;
      const { cost, next } = stage.moves[move];
      paid += chance * odds * cost;
      if (next) later.set(next, (later.get(next) ?? 0) + chance * odds);
    }
  }
  if (history.children.length === 0) {
    visit(history, paid === history.optimum ? 1 : paid / history.optimum);
  }
  for (const child of history.children) evaluate(stages, child, later, paid, visit);
}
