import type { BoxNode } from "@rhostar/checker/kinds/boxes/schema.ts";
import { Fraction } from "@rhostar/core";
import { Dag, keyOf } from "../finite/dag.ts";
import type { FiniteGame } from "../finite/game.ts";
import type { Cut } from "./cover.ts";
import type { Play } from "./search.ts";

/**
 * Writes down a strategy with boxes.
 *
 * @param nodeOf The node of a play. It has `write` number the cover that follows an observation.
 */
export function writeBoxes<P extends object>(
  opening: P,
  nodeOf: (play: P, write: (cover: P | Cut<P>) => number) => BoxNode,
): BoxNode[] {
  const dag = new Dag<BoxNode>((node, renumber) => {
    const moved = (child: number | null): number | null =>
      child === null ? null : renumber(child);
    if ("job" in node) return { ...node, below: moved(node.below), above: moved(node.above) };
    return "next" in node ? { ...node, next: renumber(node.next) } : node;
  });
  const isCut = (cover: P | Cut<P>): cover is Cut<P> => "job" in cover;
  const add = (node: BoxNode): number => dag.add(keyOf(node), node);

  function write(cover: P | Cut<P>): number {
    if (!isCut(cover)) return add(nodeOf(cover, write));
    const [below, above] = [cover.below, cover.above].map((half) => half && write(half));
    const at = new Fraction(BigInt(cover.at * 2 ** 64), 2n ** 64n);
    return add({ job: cover.job, at, below, above });
  }

  return dag.from(write(opening));
}

/** Writes down a play from the empty search state, with an offline schedule wherever it stops. */
export function extractBoxes(game: FiniteGame, opening: Play): BoxNode[] {
  return writeBoxes(opening, ({ batch, observation }, write) => {
    for (const offer of batch) game.push(offer);
    const release = batch.map(({ arrival }) => arrival);
    const node = observation
      ? { release, until: observation.date, next: write(observation.cover) }
      : { release, offline: game.optimalSchedule().timetable };
    batch.forEach(() => game.pop());
    return node;
  });
}
