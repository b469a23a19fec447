import type { Answer, StrategyNode } from "@rhostar/checker/kinds/adversary/schema.ts";
import { type ExactPosition, positionKey } from "@rhostar/core";
import { Unfounded } from "../unfounded.ts";
import { Dag, keyOf } from "./dag.ts";
import { type FiniteSearch, SAFE } from "./search.ts";

/** Something that wins if the algorithm has paid `cost`, and so also if it has paid more. */
interface Winning<T> {
  readonly cost: number;
  readonly play: T;
}

/**
 * Writes down a strategy that beats the search's threshold. The search says which release wins;
 * the positions that the file names are worked out again in exact arithmetic.
 */
export function extractAdversary(search: FiniteSearch): StrategyNode[] {
  const { game } = search;
  const { online, released, rules } = game;
  const known = new Map<string, Winning<number>>();
  const dag = new Dag<StrategyNode>((node, renumber) =>
    "answers" in node
      ? { ...node, answers: node.answers.map((a) => ({ ...a, next: renumber(a.next) })) }
      : node,
  );

  function strategy(date: number, position: ExactPosition, cost: number): number {
    const key = `${date} ${game.instance()} ${positionKey(position, rules.alike)}`;
    const earlier = known.get(key);
    if (earlier && earlier.cost <= cost) return earlier.play;

    const before = released.length;
    const stops = releaseWinningBatch(date, cost);
    const batch = released.slice(before);
    const release = batch.map(({ arrival }) => arrival);
    const jobs = [...position.jobs, ...batch.map(({ exact }) => exact)];
    const node = stops
      ? { release, offline: game.optimalSchedule().timetable }
      : { release, answers: answers(date, { ...position, jobs }, cost) };
    while (released.length > before) game.pop();

    const play = dag.add(keyOf(node), node);
    known.set(key, { cost, play });
    return play;
  }

  /** Puts a winning batch in the search state. Returns whether to stop after it. */
  function releaseWinningBatch(date: number, cost: number): boolean {
    const offers = game.offers[date];
    for (let index = 0; index < offers.length;) {
      if (released.length > 0 && search.afterStop(date, cost) !== SAFE) return true;
      if (game.allows(offers[index])) {
        game.push(offers[index]);
        if (search.threshold < 1) return true; // Any instance forces a ratio of 1.
        if (search.afterOffer(date, index, cost) !== SAFE) continue;
        game.pop();
      }
      index++;
    }
    return false;
  }

  function answers(date: number, position: ExactPosition, cost: number): Answer[] {
    const mark = online.planned;
    const byPosition = new Map<string, Winning<Answer>>();
    game.moves(date, (more) => {
      const after = game.execute(position, online.planSince(mark), date + 1);
      const key = positionKey(after, rules.alike);
      if (more < (byPosition.get(key)?.cost ?? Infinity)) {
        const left = after.jobs.map((job) => job.left);
        const next = strategy(date + 1, after, online.combined(cost, more));
        byPosition.set(key, {
          cost: more,
          play: { left, free: after.free, ...(after.memory && { memory: after.memory }), next },
        });
      }
      return false;
    });
    return [...byPosition.values()].map(({ play }) => play);
  }

  if (search.threshold >= 1 && search.atDate(0, 0) === SAFE) {
    throw new Unfounded("no strategy forces the value");
  }
  return dag.from(strategy(0, game.opening(), 0));
}
