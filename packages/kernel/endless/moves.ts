import { ROUNDING } from "@rhostar/core";
import { DONE, KeyTable, type Plan, type SearchState } from "@rhostar/plugin/environment";
import { movesUntil } from "../arena.ts";
import type { Member } from "./configurations.ts";
import type { EndlessGame } from "./game.ts";

/** One way to use the machines up to the next date. It numbers only the unfinished jobs. */
export interface Move {
  readonly plan: Plan;
  /** The weighted completion time that it fixes. */
  readonly cost: number;
  /** What the algorithm pays after it, if no more jobs come and nothing more is rounded. */
  readonly finish: number;
  /** For each job, the quanta that are left. */
  readonly left: readonly number[];
  /** For each machine, the quanta from the next date until it is free. */
  readonly busy: readonly number[];
}

/**
 * The algorithm's moves in an endless game. They depend only on the unfinished jobs and the machines,
 * in which many configurations agree, so each list is made once.
 */
export class Moves {
  private readonly positions: KeyTable;
  /** By position. */
  private readonly lists: Move[][] = [];
  private readonly current: SearchState;
  private readonly next: SearchState;

  constructor(private readonly game: EndlessGame) {
    this.positions = new KeyTable(game.jobClass.machines + game.jobClass.maxJobs);
    this.current = game.newSearchState();
    this.next = game.newSearchState();
  }

  /** The moves that keep the safety net, by what they cost in all if no more jobs come. */
  from(jobs: readonly Member[], busy: readonly number[]): readonly Move[] {
    const { key } = this.positions;
    let column = 0;
    for (const quanta of busy) key[column++] = quanta;
    for (const { age, type, exponent, left } of jobs) {
      if (left === 0) continue;
      key[column++] = this.game.configurations.codeOf(age, type, exponent, left, true);
    }
    while (column < key.length) key[column++] = 0;
    return (this.lists[this.positions.intern()] ??= this.list(
      jobs.filter(({ left }) => left > 0),
      busy,
    ));
  }

  private list(jobs: readonly Member[], busy: readonly number[]): Move[] {
    const { rules, now, jobClass } = this.game;
    const left = jobs.map((job) => job.left);
    this.load(this.current, jobs, 0, left, busy);
    const moves: Move[] = [];
    movesUntil(rules, this.current, now, now + jobClass.splits, (cost) => {
      const move = this.describe(jobs, cost);
      if (move) insertByCost(moves, move);
      return false;
    });
    return moves.slice(); // A copy has no spare room.
  }

  /** The move that the search state shows, unless it lets a job leave the window unfinished. */
  private describe(jobs: readonly Member[], cost: number): Move | undefined {
    const { current, next } = this;
    const { rules, now, growth, jobClass } = this.game;
    const left = jobs.map((job, index) => {
      if (current.left[index] === DONE) return 0;
      if (!jobClass.preemptive || current.work[index] === 0) return job.left;
      return Math.max(1, this.inQuanta(current.left[index] / current.work[index]));
    });
    if (jobs.some(({ age }, job) => age === jobClass.window - 1 && left[job] > 0)) return undefined;
    const busy = rules.alike.map((_, machine) =>
      Math.max(0, this.inQuanta(current.free[machine] / growth) - jobClass.quanta),
    );
    this.load(next, jobs, 1, left, busy);
    const finish = next.count === 0 ? 0 : growth * rules.optimum(next, now, -Infinity);
    return { plan: current.planSince(0), cost, finish, left, busy };
  }

  /** Rounds up to whole quanta, but not for an excess that is only a rounding error. */
  private inQuanta(share: number): number {
    return Math.ceil(share * this.game.jobClass.quanta * (1 - ROUNDING));
  }

  /** Shows the jobs that have work `left`, as they are seen so many dates `later`. */
  private load(
    state: SearchState,
    jobs: readonly Member[],
    later: number,
    left: readonly number[],
    busy: readonly number[],
  ): void {
    const { quanta } = this.game.jobClass;
    state.count = 0;
    for (let job = 0; job < jobs.length; job++) {
      if (left[job] === 0) continue;
      const { age, type, exponent } = jobs[job];
      state.push(this.game.searchJob(age + later, type, exponent));
      const last = state.count - 1;
      if (left[job] < quanta) state.left[last] = (state.work[last] * left[job]) / quanta;
    }
    for (let machine = 0; machine < busy.length; machine++) {
      state.free[machine] = 1 + busy[machine] / quanta;
    }
  }
}

/** Of two moves that cost the same, the one that the rules name first is the more eager, and stays first. */
function insertByCost(moves: Move[], move: Move): void {
  const total = (move.cost + move.finish) * (1 + ROUNDING);
  let hole = moves.length;
  for (; hole > 0 && moves[hole - 1].cost + moves[hole - 1].finish > total; hole--) {
    moves[hole] = moves[hole - 1];
  }
  moves[hole] = move;
}
