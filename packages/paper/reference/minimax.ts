import {
  ExactModel,
  type FiniteClass,
  type Fraction,
  type LoadedModel,
  max,
  min,
} from "@rhostar/core";
import { PlainGame } from "./game.ts";
import { opening, type State } from "./moves.ts";

/** The best competitive ratio on a finite class, by plain minimax. */
export function minimax(jobClass: FiniteClass, model?: LoadedModel): Fraction {
  const game = new PlainGame(jobClass, model && new ExactModel(model));
  const adversary = (state: State, date: number): Fraction =>
    game
      .releases(state, date)
      .map((next) => algorithm(next, date))
      .reduce(max);
  const algorithm = (state: State, date: number): Fraction =>
    game.isOver(state, date)
      ? game.payoff(state, date)
      : game
          .replies(state, date)
          .map((next) => adversary(next, date + 1))
          .reduce(min);
  return adversary(opening(jobClass), 0);
}
