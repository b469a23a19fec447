import { ROUNDING } from "@rhostar/core";
import { DONE, scoringOf, SearchState } from "@rhostar/plugin/environment";
import { movesUntil } from "../arena.ts";
import type { FiniteGame } from "../finite/game.ts";
import type { Offer } from "../finite/offer.ts";
import type { History } from "./histories.ts";
import type { Stage, StageMove, StagePosition } from "./stage.ts";

/** Works out the moves of each position once, for all the histories that reach it. */
export class Stages {
  readonly opening: StagePosition;
  private readonly state: SearchState;
  private readonly positions = new Map<string, StagePosition>();
  private readonly batchKeys = new WeakMap<History, string>();

  constructor(private readonly game: FiniteGame) {
    const { machines, maxJobs, objective } = game.jobClass;
    this.state = new SearchState(
      machines,
      game.online.grid,
      maxJobs,
      objective && scoringOf(objective),
    );
    this.state.memory.set(game.rules.memory?.numbers ?? []);
    this.opening = this.currentPosition(0, []);
  }

  /** The stage that a history's last batch makes of a position. */
  of(position: StagePosition, history: History): Stage {
    let key = this.batchKeys.get(history);
    if (key === undefined) {
      key = `${history.batch.map(({ kind }) => kind).join()} ${history.children.length > 0}`;
      this.batchKeys.set(history, key);
    }
    let stage = position.stages.get(key);
    if (!stage) position.stages.set(key, (stage = { moves: this.movesOf(position, history) }));
    return stage;
  }

  private movesOf(
    { jobs, free, memory }: StagePosition,
    { date, batch, children }: History,
  ): StageMove[] {
    const { state } = this;
    const { rules, jobClass } = this.game;
    const offers = [...jobs.map(({ offer }) => offer), ...batch];
    state.count = 0;
    for (const offer of offers) state.push(offer);
    for (const [job, { left }] of jobs.entries()) state.left[job] = left;
    state.free.set(free);
    state.memory.set(memory);

    const [tick, nextTick] = [date * jobClass.splits, (date + 1) * jobClass.splits];
    if (children.length === 0) {
      return [{ cost: rules.optimum(state, tick, -Infinity), plan: state.keptPlan() }];
    }
    const cheapest = new Map<StagePosition, StageMove & { total: number }>();
    movesUntil(rules, state, tick, nextTick, (cost) => {
      const next = this.currentPosition(date + 1, offers);
      if (cost < (cheapest.get(next)?.cost ?? Infinity)) {
        cheapest.set(next, {
          cost,
          plan: state.planSince(0),
          next,
          total: cost + rules.optimum(state, nextTick, -Infinity),
        });
      }
      return false;
    });
    const moves = [...cheapest.values()];
    const greedy = moves.reduce((best, move) =>
      move.total < best.total * (1 - ROUNDING) ? move : best,
    );
    return [greedy, ...moves.filter((move) => move !== greedy)];
  }

  private currentPosition(date: number, offers: readonly Offer[]): StagePosition {
    const { state, positions } = this;
    const now = state.grid[date * this.game.jobClass.splits];
    const jobs = offers
      .map((offer, job) => ({ offer, left: state.left[job] }))
      .filter(({ left }) => left !== DONE);
    const free = Array.from(state.free, (time) => Math.max(time, now));
    const memory = Array.from(state.memory);
    const key = [
      date,
      ...free,
      ...memory,
      ...jobs.map(({ offer, left }) => `${offer.kind}:${left}`),
    ].join();
    const position = positions.get(key) ?? { jobs, free, memory, stages: new Map<string, Stage>() };
    positions.set(key, position);
    return position;
  }
}
