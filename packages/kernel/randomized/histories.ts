import { spreadOf } from "@rhostar/core";
import type { FiniteGame } from "../finite/game.ts";
import type { Offer } from "../finite/offer.ts";
import type { Stage } from "./stage.ts";

/** What has been released up to and including some date. It is all that an algorithm has seen. */
export interface History {
  /** Histories are numbered depth first. Checkpoints name them so. */
  readonly number: number;
  readonly date: number;
  readonly batch: readonly Offer[];
  readonly parent?: History;
  /** The offline optimum if nothing more comes. */
  readonly optimum: number;
  /** One for each batch of the next date, the empty one first. With none, it is a whole instance. */
  readonly children: readonly History[];
  /** Whether the linear program chooses the moves here. If not, the greedy one is taken. */
  active: boolean;
  /** The probability of each move, at those stages that the program has decided. */
  odds?: Map<Stage, readonly number[]>;
}

/**
 * Every history that starts at `date` from the jobs in the search state. A class with a geometric clock
 * looks the same at every scale, so there the first batch comes at date 0, with exponent 0 at its top.
 *
 * @param number Is told of every history in turn, and returns its number.
 */
export function historiesAt(
  game: FiniteGame,
  date: number,
  number: (history: History) => number,
  parent?: History,
): History[] {
  const { released, jobClass, offers } = game;
  const before = released.length;
  const anchoring = jobClass.kind === "endless" && before === 0;
  const histories: History[] = [];

  function grow(first: number): void {
    const exponents = released.map(({ arrival }) => arrival[1]);
    const heaviest = Math.max(...exponents);
    if (heaviest - Math.min(...exponents) > spreadOf(jobClass)) return;
    const full = released.length === jobClass.maxJobs;
    if (!anchoring || released.length === 0 || heaviest === 0) {
      const over = full || game.isOver(date) || (anchoring && released.length === 0);
      const children: History[] = [];
      const history = {
        number: 0,
        date,
        batch: released.slice(before),
        parent,
        optimum: game.optimum(),
        children,
        active: false,
      };
      history.number = number(history);
      if (!over) {
        for (const child of historiesAt(game, date + 1, number, history)) children.push(child);
      }
      histories.push(history);
    }
    for (let index = first; index < offers[date].length && !full; index++) {
      if (game.repertoire?.allows(released, offers[date][index]) === false) continue;
      game.push(offers[date][index]);
      grow(index);
      game.pop();
    }
  }

  grow(0);
  return histories;
}

/** A history and all before it, the earliest first. */
export function lineOf(history: History): History[] {
  const line = [];
  for (let own: History | undefined = history; own; own = own.parent) line.push(own);
  return line.reverse();
}
