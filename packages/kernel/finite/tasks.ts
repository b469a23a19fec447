import type { JobClass } from "@rhostar/core";
import type { Rules } from "@rhostar/plugin/environment";
import type { Heartbeat } from "../arena.ts";
import type { Bookmark } from "../checkpoint.ts";
import type { Task } from "../worker-pool.ts";
import { BookmarkTable } from "./bookmark-table.ts";
import { FiniteGame } from "./game.ts";
import type { Offer } from "./offer.ts";
import { FiniteSearch, SAFE } from "./search.ts";
import { ratioOf, TaskTable } from "./task-table.ts";

/**
 * The tasks of a finite game. In each the adversary opens with one given job, and may use so many
 * in all. Nothing is decided before the first job, so the game's value is the highest of theirs,
 * and they share no position. Those with fewer jobs come first: they give a good threshold cheaply.
 *
 * Checkpoints name tasks by their numbers, so this order is part of that format.
 */
export class Tasks {
  readonly count: number;
  readonly search: FiniteSearch;
  private readonly openings: readonly Offer[];
  private current = -1;

  constructor(jobClass: JobClass, rules: Rules, heartbeat: Heartbeat) {
    const game = new FiniteGame(jobClass, rules);
    this.search = new FiniteSearch(game, heartbeat);
    this.openings = game.offers.flat().filter((offer) => game.allows(offer));
    this.count = jobClass.maxJobs * this.openings.length;
  }

  /** The search, confined to one task. What it knows is kept while the task stays the same. */
  open(task: number): FiniteSearch {
    const { openings, search } = this;
    if (task !== this.current) {
      search.restrictTo(1 + Math.floor(task / openings.length), openings[task % openings.length]);
    }
    this.current = task;
    return search;
  }
}

/** How often a worker shows how far it is, in milliseconds. */
const BOOKMARK_PERIOD = 100;

/** One worker's part in the tasks of a game. */
export interface Share {
  /** The task table's. */
  readonly memory: SharedArrayBuffer;
  /** The bookmark table's. */
  readonly bookmarks: SharedArrayBuffer;
  /** Where an earlier run left the tasks that it had begun. */
  readonly begun: readonly Bookmark[];
  readonly worker: number;
  /** If given, the search only looks for the first task in which the adversary beats this. */
  readonly target?: number;
  /** If given, the thread does this task and no other. */
  readonly only?: number;
}

/** A share as a task for the pool. It holds shared memory, and has no result: its finds go there. */
export interface Assignment extends Task, Share {
  readonly kind: "assignment";
}

export function isAssignment(task: Task): task is Assignment {
  return task.kind === "assignment";
}

/**
 * Takes tasks until none is left. In each, the threshold rises to the ratio of every strategy
 * found, here or elsewhere, until none beats it. A position that is safe stays safe as the
 * threshold rises, so all those searches together cost little more than the last.
 */
export function work(jobClass: JobClass, rules: Rules, share: Share, pulse?: Heartbeat): void {
  const { memory, begun, worker, target, only } = share;
  const table = new TaskTable(memory);
  const catchUp = (positions: number): void => {
    tasks.search.threshold = target ?? ratioOf(table.best);
    pulse?.(positions);
  };
  const bookmarks = new BookmarkTable(share.bookmarks);
  let [current, marked] = [-1, -Infinity];
  const tasks: Tasks = new Tasks(jobClass, rules, (positions) => {
    if (performance.now() - marked >= BOOKMARK_PERIOD) {
      bookmarks.write(worker, { task: current, ...tasks.search.place });
      marked = performance.now();
    }
    catchUp(positions);
  });

  function settle(task: number): void {
    const search = tasks.open((current = task));
    for (let bookmark = begun.find((own) => own.task === task); ; bookmark = undefined) {
      catchUp(search.visits);
      for (const beaten of search.outcomes.keys()) {
        if (beaten <= search.threshold) search.outcomes.delete(beaten);
      }
      const ratio =
        bookmark && holds(bookmark, search) ? search.resume(bookmark) : search.atDate(0, 0);
      if (ratio === SAFE) return table.finish(task);
      const outcome = search.outcomes.get(ratio);
      table.record(worker, outcome && { task, ...outcome });
      if (target !== undefined) return table.announceWin(task);
    }
  }

  if (only !== undefined) return settle(only);
  for (let task = table.claimTask(); task !== undefined; task = table.claimTask()) settle(task);
}

/** Whether a bookmark is a place in this game, and what it found safe is safe at this threshold. */
function holds({ threshold, batches, moves }: Bookmark, search: FiniteSearch): boolean {
  const { offers } = search.game;
  return (
    threshold <= search.threshold &&
    batches.length === moves.length + 1 &&
    batches.length <= offers.length &&
    batches.flat().length <= search.maxJobs &&
    batches.every((batch, date) => batch.every((index) => index < offers[date].length))
  );
}
