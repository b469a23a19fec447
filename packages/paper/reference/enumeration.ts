import { type FiniteClass, type Fraction, max, min } from "@rhostar/core";
import { product } from "./combinatorics.ts";
import { PlainGame } from "./game.ts";
import { opening, type State } from "./moves.ts";

/** An algorithm map from some date on: for each batch, what it does. */
type AlgorithmMap = readonly Choice[];

/** The state that an interval schedule leads to and the map from there, or the end of the game. */
type Choice = { readonly state: State; readonly rest?: AlgorithmMap };

/**
 * The paper's method, literally (Theorem 3.10): list every algorithm map, work out each one's
 * competitive ratio, and keep the best. The list is doubly exponential in the size of the class.
 */
export function enumerateMaps(jobClass: FiniteClass): { ratio: Fraction; maps: number } {
  const game = new PlainGame(jobClass);
  const payoffs = new Map<State, Fraction>();

  const mapsFrom = (state: State, date: number): AlgorithmMap[] =>
    product(game.releases(state, date).map((released) => choices(released, date)));
  const choices = (state: State, date: number): Choice[] =>
    game.isOver(state, date)
      ? [{ state }]
      : game
          .replies(state, date)
          .flatMap((next) => mapsFrom(next, date + 1).map((rest) => ({ state: next, rest })));

  const ratioOf = (map: AlgorithmMap, date: number): Fraction =>
    map
      .map(({ state, rest }) => (rest ? ratioOf(rest, date + 1) : payoff(state, date)))
      .reduce(max);
  const payoff = (state: State, date: number): Fraction => {
    const ratio = payoffs.get(state) ?? game.payoff(state, date);
    payoffs.set(state, ratio);
    return ratio;
  };

  const maps = mapsFrom(opening(jobClass), 0);
  return { ratio: maps.map((map) => ratioOf(map, 0)).reduce(min), maps: maps.length };
}
