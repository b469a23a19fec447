import { withRoom } from "@rhostar/plugin/environment";
import { EMPTY } from "./configurations.ts";
import type { Edge, Graph, GraphRow, Vertex } from "./graph.ts";

// Three tolerances, each a share of the size of the terms in an inequality, and far apart.
/** By how much an inequality must hold in doubles, so that it holds in exact arithmetic. */
const MARGIN = 1e-12;
/** By how much a potential is raised beyond that, so that cycles settle in finitely many steps. */
const OVERSHOOT = 1e-10;
/** By how much an edge may exceed a need, and still be taken before a later one. */
const TIE = 1e-8;

/** An attempt that has not settled by then counts as failed, which can only raise the bound. */
const MAX_PASSES = 500;

/** A map that is `ratio`-competitive, and the proof. */
export interface Potentials {
  readonly ratio: number;
  /** By vertex. */
  readonly need: Float64Array;
  /** The vertices whose rows all hold. Their edges lead to no others. */
  readonly settled: readonly Vertex[];
  /** The edge that the map takes in a row of a settled vertex. */
  readonly choiceAt: (row: GraphRow) => Edge;
}

/** Whether the need of a vertex is enough for an edge, in exact arithmetic too. */
export function covers({ ratio, need }: Potentials, from: Vertex, edge: Edge): boolean {
  const [paid, earned] = [edge.move.cost, ratio * edge.claimed];
  const later = edge.scale * need[edge.next.id];
  return paid - earned + later + MARGIN * (paid + earned + Math.abs(later)) <= need[from.id];
}

interface Frame {
  readonly vertex: Vertex;
  /** Once its need is above this, the edge that led here is no longer the one to take. */
  readonly limit: number;
  row: number;
}

/**
 * Looks for potentials with need(EMPTY) = 0 and
 *
 *     need(s) ≥ max over batches, min over edges of  cost − ratio·OPT(part) + scale·need(next).
 *
 * Needs start at what stopping would cost, and rise only where no edge fits. Each pass follows the
 * first edge of each row that does, depth first, and turns back as soon as it ceases to. So most of
 * the game is never expanded. A pass that raises no need which it has used has checked every
 * inequality of the map.
 *
 * @param maxJobs The most jobs that the adversary may have in a configuration.
 * @param floor Potentials for a higher ratio or fewer jobs, if any: these needs can be no lower.
 */
export function findPotentials(
  graph: Graph,
  ratio: number,
  maxJobs: number,
  floor?: Potentials,
): Potentials | undefined {
  const { vertices } = graph;
  let need: Float64Array = new Float64Array(0);
  /** By vertex: the last pass that entered it; 0 if none has, and -1 if that one turned back. */
  let enteredIn: Float64Array = new Float64Array(0);
  const choice: Edge[] = [];
  /** By vertex: the last pass in which a row was found to hold at its need. */
  let usedIn: Float64Array = new Float64Array(0);
  let [pass, upsets] = [0, 0];

  let known = 0;
  /** Gives the vertices that have come up since the last call their first needs. */
  function catchUp(): void {
    need = withRoom(need, vertices.length);
    enteredIn = withRoom(enteredIn, vertices.length);
    usedIn = withRoom(usedIn, vertices.length);
    for (; known < vertices.length; known++) {
      const stop = vertices[known].finish - ratio * vertices[known].unclaimed;
      need[known] = floor && known < floor.need.length ? Math.max(stop, floor.need[known]) : stop;
    }
  }

  function raise({ id }: Vertex, value: number): void {
    // With no job to tie them down, later weights may be any size, and so would a need above 0.
    need[id] = value > 0 && !graph.game.configurations.hasMembers(id) ? Infinity : value;
    if (usedIn[id] === pass) upsets++;
  }

  const valueOf = ({ move, claimed, scale, next }: Edge): number =>
    move.cost - ratio * claimed + scale * need[next.id];
  const magnitudeOf = ({ move, claimed, scale, next }: Edge): number =>
    move.cost + ratio * claimed + scale * Math.abs(need[next.id]);
  /** No edge with this move is worth less, as the adversary may stop after it. */
  const stopAfter = ({ moves, unclaimed }: GraphRow, move: number): number =>
    moves[move].cost + moves[move].finish - ratio * unclaimed;

  /** The first edge whose value is within `credit`. */
  function firstWithin(row: GraphRow, credit: number): Edge | undefined {
    for (let move = 0; move < row.moves.length; move++) {
      const stop = stopAfter(row, move);
      if (stop > credit + TIE * (stop + 2 * ratio * row.unclaimed)) break;
      const edges = graph.edgesOf(row, move);
      if (known < vertices.length) catchUp();
      for (const edge of edges) {
        const value = valueOf(edge);
        if (value < Infinity && value <= credit + TIE * magnitudeOf(edge)) return edge;
      }
    }
    return undefined;
  }

  /** As far as is known, the least that a row needs if it takes no shortcut, and not `except`. */
  function leastOf(row: GraphRow, except?: Edge): number {
    let least = Infinity;
    for (let move = 0; move < row.moves.length; move++) {
      const stop = stopAfter(row, move);
      const edges = row.edges[move];
      if (stop >= least || !edges) return Math.min(least, stop);
      for (const edge of edges) {
        if (edge.isShortcut || edge === except) continue;
        least = Math.min(least, Math.max(stop, valueOf(edge)));
      }
    }
    return least;
  }

  const rowOf = ({ rows }: Vertex, index: number): GraphRow | undefined =>
    index < rows.length && rows[index].jobs.length <= maxJobs ? rows[index] : undefined;

  /** A look at all rows comes first, as one of them may make it needless to follow any. */
  function enter(vertex: Vertex, limit: number): Frame {
    const frame = { vertex, limit: Math.max(limit, need[vertex.id]), row: 0 };
    if (enteredIn[vertex.id] === 0) {
      graph.expand(vertex, maxJobs);
      if (choice.length < graph.rowCount) choice.length = 2 * graph.rowCount;
      for (let index = 1, row; (row = rowOf(vertex, index)); index++) {
        const stop = row.moves.length > 0 ? stopAfter(row, 0) : Infinity;
        if (stop > need[vertex.id]) raise(vertex, stop);
      }
    }
    enteredIn[vertex.id] = pass;
    return frame;
  }

  function sweep(): void {
    const stack = [enter(vertices[EMPTY], 0)];
    for (let frame = stack.at(-1); frame; frame = stack.at(-1)) {
      const { vertex, limit } = frame;
      const credit = need[vertex.id];
      const row = rowOf(vertex, frame.row);
      const abandoned = credit > limit || credit === Infinity;
      if (abandoned || !row) {
        if (abandoned) enteredIn[vertex.id] = -1;
        stack.pop();
        continue;
      }

      const edge = firstWithin(row, credit);
      if (!edge) {
        raise(vertex, leastOf(row));
        continue;
      }
      const value = valueOf(edge);
      const magnitude = magnitudeOf(edge);
      const isEntered = enteredIn[edge.next.id] === pass;
      if (isEntered) usedIn[edge.next.id] = pass;
      if (value + MARGIN * magnitude > credit) raise(vertex, value + OVERSHOOT * magnitude);
      if (need[vertex.id] > limit) continue;
      if (isEntered) {
        choice[row.id] = edge;
        frame.row++;
      } else {
        const rival = edge.isShortcut ? credit : Math.max(credit, leastOf(row, edge));
        const room = Math.min(limit, rival + TIE * magnitude) - value;
        stack.push(enter(edge.next, need[edge.next.id] + room / edge.scale));
      }
    }
  }

  catchUp();
  while (pass++ < MAX_PASSES) {
    const before = upsets;
    sweep();
    if (need[EMPTY] > 0) break;
    if (upsets > before) continue;
    const settled = vertices.filter(({ id }) => enteredIn[id] === pass);
    return { ratio, need: need.subarray(0, known), settled, choiceAt: ({ id }) => choice[id] };
  }
  return undefined;
}
