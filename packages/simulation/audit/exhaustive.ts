import type { FiniteClass } from "@rhostar/core";
import { instanceCount } from "@rhostar/kernel";
import type { Rules } from "@rhostar/plugin/environment";
import { Effect } from "effect";
import { Board, type ClassAttempt, type Placed } from "./board.ts";
import { byDate, multisetAt, orderCount, ordersOf } from "./combinations.ts";
import type { AuditTrial } from "./finding.ts";
import type { Search } from "./search.ts";

const LEG = 200;

/** If all orders of all instances are more than this, each instance is tried in two, and that is not "all". */
const MOST_ORDERS = 20_000_000;

/**
 * Tries every instance, the smaller first, so that the one returned is as small as a worst can be. Any
 * policy may depend on the order in which simultaneous jobs are submitted, so it tries every order.
 */
export function wholeClass(
  trial: AuditTrial,
  jobClass: FiniteClass,
  rules: Rules,
): Search<ClassAttempt> {
  const board = new Board(trial, jobClass, rules);
  const menu = board.game.offers.flatMap((offers, date) =>
    offers.map((_, offer) => ({ date, offer })),
  );
  const count = instanceCount(jobClass);
  const triesAllOrders = orderCount(jobClass) <= MOST_ORDERS;
  const orders = (jobs: Placed[]): Iterable<Placed[]> =>
    triesAllOrders ? ordersOf(jobs) : [jobs, byDate(jobs.toReversed())];

  return {
    legs: Math.ceil(count / LEG),
    leg: Effect.fnUntraced(function* (index, log) {
      const end = Math.min((index + 1) * LEG, count);
      for (let rank = index * LEG; rank < end && log.takeOne(); rank++) {
        const jobs = multisetAt(rank, menu.length).map((kind) => menu[kind]);
        for (const order of orders(jobs)) log.note(yield* board.attempt(order));
      }
    }),
    conclude: (worst, { instances, runs }) =>
      Effect.succeed({
        ...board.describe(worst),
        exhaustive: instances === count && triesAllOrders,
        orders: runs,
      }),
  };
}
