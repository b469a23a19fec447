import type { Offer } from "./offer.ts";

/**
 * A part of what a class allows the adversary. Whatever it forces within a repertoire it forces
 * on the class, and far fewer instances have to be tried. Both answers may depend on the instance
 * and on nothing else, since the search remembers positions by it.
 */
export interface Repertoire {
  /** Whether this job may join those released. */
  allows(released: readonly Offer[], offer: Offer): boolean;
  /** Whether any job may follow these at a later date. */
  goesOn(released: readonly Offer[]): boolean;
}

/**
 * The adversary opens at the first date, uses each type only so often, and never follows a job
 * with a lighter one at a later date.
 */
export function risingWeights(copies: readonly number[], weights: readonly number[]): Repertoire {
  const hasRoom = (released: readonly Offer[], type: number, tick: number): boolean => {
    let room = copies[type];
    for (const { arrival, release } of released) {
      if (arrival[0] === type) room--;
      else if (release < tick && weights[arrival[0]] > weights[type]) return false;
    }
    return room > 0;
  };
  return {
    allows: (released, { arrival, release }) => hasRoom(released, arrival[0], release),
    goesOn: (released) =>
      released.length > 0 && copies.some((_, type) => hasRoom(released, type, Infinity)),
  };
}

/**
 * The adversary opens at the first date, and picks `variety` jobs freely. After those it may only
 * add copies of the last to the same batch, and must stop.
 */
export function endingInBurst(variety: number): Repertoire {
  return {
    allows: (released, offer) => released.length < variety || offer === released.at(-1),
    goesOn: ({ length }) => length > 0 && length < variety,
  };
}
