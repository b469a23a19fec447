import { memoized } from "@rhostar/core";
import { type Heartbeat, HEARTBEAT_PERIOD } from "../arena.ts";
import { EMPTY, type Member } from "./configurations.ts";
import type { EndlessGame } from "./game.ts";
import { type Move, Moves } from "./moves.ts";
import { has, type JobSet, lastOf, Parts, setOf } from "./parts.ts";

/** A configuration. */
export interface Vertex {
  readonly id: number;
  /** What the algorithm still pays if no more jobs come. */
  readonly finish: number;
  /** The offline optimum of the jobs that are in no part. */
  readonly unclaimed: number;
  /** Those that have been looked at. */
  rows: readonly GraphRow[];
}

/** A batch that the adversary may release in a configuration. */
export interface GraphRow {
  readonly id: number;
  /** The configuration's jobs, and then the batch. */
  readonly jobs: readonly Member[];
  /** The offline optimum of those that are in no part. */
  readonly unclaimed: number;
  readonly moves: readonly Move[];
  /** By move, as far as they have been looked at. */
  readonly edges: (readonly Edge[] | undefined)[];
}

/** One way to get to the next date: a move, a part to close, and the jobs to remember. */
export interface Edge {
  readonly move: Move;
  readonly part: JobSet;
  /** The offline optimum of the part. */
  readonly claimed: number;
  readonly keep: JobSet;
  /** What a unit of cost at the next date is worth at this one. */
  readonly scale: number;
  readonly next: Vertex;
  /**
   * Whether it closes a part or forgets a job before it must. That gives credit away, but it leads
   * to a configuration which many plays share. The map can do without such edges, and is far smaller with them.
   */
  readonly isShortcut: boolean;
}

const NO_ROWS: readonly GraphRow[] = [];

/**
 * As much of an endless game as has been looked at. None of it depends on the ratio, so every
 * attempt at a ratio shares it.
 */
export class Graph {
  /** By configuration. */
  readonly vertices: Vertex[] = [{ id: EMPTY, finish: 0, unclaimed: 0, rows: NO_ROWS }];
  rowCount = 0;
  private readonly moves: Moves;
  private readonly parts: Parts;

  constructor(
    readonly game: EndlessGame,
    private readonly heartbeat: Heartbeat,
  ) {
    this.moves = new Moves(game);
    this.parts = new Parts(game);
  }

  /** Gives a vertex the rows for all batches that bring it to at most `maxJobs` jobs. */
  expand(vertex: Vertex, maxJobs: number): void {
    const { configurations } = this.game;
    const held = configurations.members(vertex.id);
    const batches = this.game.batches(held);
    const count = batches.findLastIndex(({ length }) => held.length + length <= maxJobs) + 1;
    if (count <= vertex.rows.length) return;
    const busy = configurations.busy(vertex.id);
    const rows = batches.slice(vertex.rows.length, count).map((batch): GraphRow => {
      const jobs = held.concat(batch);
      const unclaimed = this.parts.optimum(jobs, setOf(jobs, isOpen));
      if (++this.rowCount % HEARTBEAT_PERIOD === 0) this.heartbeat(this.vertices.length);
      const moves = this.moves.from(jobs, busy);
      return { id: this.rowCount - 1, jobs, unclaimed, moves, edges: moves.map(() => undefined) };
    });
    vertex.rows = vertex.rows.concat(rows);
  }

  /** The edges of a row that make move number `index`, those that remember least first. */
  edgesOf(row: GraphRow, index: number): readonly Edge[] {
    return (row.edges[index] ??= this.listEdges(row, row.moves[index]));
  }

  /** The codes of the jobs that are kept after a move, as the next date sees them. */
  survivors({ jobs }: GraphRow, move: Move, part: JobSet, keep: JobSet): number[] {
    const shift = heaviest(jobs, keep);
    const codes: number[] = [];
    for (let job = 0, unfinished = 0; job < jobs.length; job++) {
      const { age, type, exponent } = jobs[job];
      const left = jobs[job].left > 0 ? move.left[unfinished++] : 0;
      if (!has(keep, job)) continue;
      const open = jobs[job].open && !has(part, job);
      const known = open || left > 0 ? type : 0;
      codes.push(this.game.configurations.codeOf(age + 1, known, exponent - shift, left, open));
    }
    return codes;
  }

  private listEdges(row: GraphRow, move: Move): Edge[] {
    const { jobs } = row;
    const { configurations, jobClass } = this.game;
    const open = setOf(jobs, isOpen);
    let unfinished = 0;
    const pending = setOf(jobs, ({ left }) => left > 0 && move.left[unfinished++] > 0);
    // When all is done and every machine is free, the best that can follow is a fresh start.
    if (pending === 0 && move.busy.every((quanta) => quanta === 0)) {
      return [this.edge(row, move, open, 0, false)];
    }

    const staying = setOf(jobs, ({ age }) => age < jobClass.window - 1);
    const due = open & ~staying;
    const edges: Edge[] = [];
    // Forgetting a job lets the adversary send one more. So that this opens no further positions,
    // it may only lead to a configuration that has come up by itself.
    const tryKeeping = (part: JobSet, keep: JobSet): void => {
      const next = configurations.find(this.survivors(row, move, part, keep), move.busy);
      if (next > EMPTY && this.vertices[next].rows.length > 0) {
        edges.push(this.edge(row, move, part, keep, true));
      }
    };
    for (const forgotten of runsOf(staying & ~pending)) {
      if (forgotten === staying) continue;
      const least = due | (open & forgotten);
      tryKeeping(open, staying & ~forgotten);
      if (least !== open) tryKeeping(least, staying & ~forgotten);
    }

    // Closing later is never worse, so a part may wait until its oldest job leaves the window.
    if (due === 0 && open !== 0) edges.push(this.edge(row, move, open, staying, true));
    for (let part = due === 0 ? 0 : open; ; part &= ~(1 << lastOf(part))) {
      edges.push(this.edge(row, move, part, staying, false));
      if (part === due) return edges.slice(); // A copy has no spare room.
    }
  }

  private edge(row: GraphRow, move: Move, part: JobSet, keep: JobSet, isShortcut: boolean): Edge {
    const { game, parts, vertices } = this;
    const { jobs } = row;
    const id = game.configurations.intern(this.survivors(row, move, part, keep), move.busy);
    const open = setOf(jobs, isOpen);
    const scale = game.growth * game.weightOf(heaviest(jobs, keep));

    if (id === vertices.length) {
      const unclaimed = (part === 0 ? row.unclaimed : parts.optimum(jobs, open & ~part)) / scale;
      vertices.push({ id, finish: move.finish / scale, unclaimed, rows: NO_ROWS });
    }
    const claimed = part === open ? row.unclaimed : parts.optimum(jobs, part);
    return { move, part, claimed, keep, scale, next: vertices[id], isShortcut };
  }
}

function isOpen({ open }: Member): boolean {
  return open;
}

/** The highest exponent in a set; 0 if it is empty. */
function heaviest(jobs: readonly Member[], set: JobSet): number {
  if (set === 0) return 0;
  let highest = jobs[lastOf(set)].exponent;
  for (let job = 0; job < jobs.length; job++) {
    if (has(set, job)) highest = Math.max(highest, jobs[job].exponent);
  }
  return highest;
}

/** The subsets of a set whose jobs follow each other in it, the larger first. */
const runsOf = memoized((set: JobSet): readonly JobSet[] => {
  const bits = Array.from({ length: 31 }, (_, job) => set & (1 << job)).filter((bit) => bit > 0);
  return bits.flatMap((_, skipped) =>
    bits.slice(0, skipped + 1).map((first, index) => {
      const last = bits[bits.length - 1 - skipped + index];
      return set & (2 * last - first);
    }),
  );
});
