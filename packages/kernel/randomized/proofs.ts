import type { Distribution } from "@rhostar/checker/kinds/distribution/schema.ts";
import type { FiniteState } from "@rhostar/checker/kinds/finite-map/schema.ts";
import { exact, Fraction, sum } from "@rhostar/core";
import { type Choice, MapWriter, type Situation } from "../finite/map-writer.ts";
import { oddsAt } from "./evaluate.ts";
import { type History, lineOf } from "./histories.ts";
import type { RandomizedSolver } from "./solver.ts";
import type { StagePosition } from "./stage.ts";

/** Writes down the solver's algorithm, once its odds are multiples of 1/steps. */
export function extractRandomizedMap(
  { game, stages, roots }: RandomizedSolver,
  steps: number,
): FiniteState[] {
  const writer = new MapWriter(game);
  const known = new WeakMap<readonly History[], Map<Situation, Map<StagePosition, number>>>();

  function state(
    histories: readonly History[],
    position: StagePosition,
    situation: Situation,
  ): number {
    const bySituation = known.get(histories) ?? new Map<Situation, Map<StagePosition, number>>();
    const byPosition = bySituation.get(situation) ?? new Map<StagePosition, number>();
    known.set(histories, bySituation.set(situation, byPosition));
    const number =
      byPosition.get(position) ??
      writer.state(histories.flatMap((history) => choices(history, position, situation)));
    byPosition.set(position, number);
    return number;
  }

  function choices(history: History, position: StagePosition, situation: Situation): Choice[] {
    const stage = stages.of(position, history);
    return oddsAt(history, stage).flatMap((odds, move) => {
      if (odds === 0) return [];
      const { plan, next } = stage.moves[move];
      const { batch, date, children } = history;
      const probability = odds < 1 ? new Fraction(Math.round(odds * steps), steps) : undefined;
      if (!next) {
        return { step: writer.carryOut(situation, batch, plan, null), next: null, probability };
      }
      const step = writer.carryOut(situation, batch, plan, date + 1);
      return { step, next: state(children, next, step.after), probability };
    });
  }

  return writer.statesFrom(state(roots, stages.opening, writer.opening));
}

/** Writes down the dual: a distribution over instances, each with an optimal schedule. */
export function extractDistribution({
  game,
  roots,
  witness,
}: RandomizedSolver): Distribution["instances"] {
  // Any one instance forces a ratio of 1.
  const weighted: [History, number][] =
    witness.weights.size > 0 ? [...witness.weights] : [[roots[1], 1]];
  const weights = weighted.map(([, weight]) => exact(weight.toPrecision(12)));
  const total = sum(weights);
  return weighted.map(([history], index) => {
    const line = lineOf(history);
    const offers = line.flatMap(({ batch }) => batch);
    for (const offer of offers) game.push(offer);
    const offline = game.optimalSchedule().timetable;
    offers.forEach(() => game.pop());
    const jobs = line.flatMap(({ date, batch }) =>
      batch.map(({ arrival }) => [date, ...arrival] as const),
    );
    return { probability: weights[index].div(total), jobs, offline };
  });
}
