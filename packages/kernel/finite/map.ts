import type { FiniteState } from "@rhostar/checker/kinds/finite-map/schema.ts";
import { cached, ROUNDING } from "@rhostar/core";
import type { Plan } from "@rhostar/plugin/environment";
import { Unfounded } from "../unfounded.ts";
import { type Choice, MapWriter, type Situation } from "./map-writer.ts";
import { type FiniteSearch, SAFE } from "./search.ts";

/** A state of the map, and its need in the sense of the relaxation. */
interface Written {
  readonly state: number;
  readonly need: number;
}

/**
 * Writes down an algorithm that stays within the search's threshold. It walks the instances, but
 * goes no further where a state that is written already needs no more credit than there is.
 */
export function extractFiniteMap(search: FiniteSearch): FiniteState[] {
  const { game } = search;
  const { online, released } = game;
  const writer = new MapWriter(game);
  /** By the number of jobs so far. Each list has falling needs, and so the boldest state first. */
  const written = Array.from({ length: search.maxJobs }, () => new Map<Situation, Written[]>());

  /** @param held The search state's numbers for the situation's jobs. */
  function stateFor(date: number, situation: Situation, held: number[], cost: number): Written {
    if (!search.relaxation || released.length === 0) return write(date, situation, held, cost);
    const known = cached(written[released.length], situation, () => []);
    const credit = search.creditAt(cost);
    const fitting = known.find(({ need }) => need <= credit);
    if (fitting) return fitting;
    const fresh = write(date, situation, held, cost);
    known.push(fresh);
    known.sort((a, b) => b.need - a.need);
    return fresh;
  }

  function write(date: number, situation: Situation, held: number[], cost: number): Written {
    const before = released.length;
    const rows: Choice[] = [];

    /** Returns the row's need, without what its batch earns. */
    const addRow = (): number => {
      const batch = released.slice(before);
      const jobs = [...held, ...batch.map((_, index) => before + index)];
      const renumbered = (plan: Plan): Plan =>
        plan.map((value, i) => (i % 3 === 1 ? jobs.indexOf(value) : value));
      if (date === game.lastDate || released.length === search.maxJobs) {
        const rest = game.finish(date);
        rows.push({
          step: writer.carryOut(situation, batch, renumbered(online.keptPlan()), null),
          next: null,
        });
        return rest;
      }
      const mark = online.planned;
      const need = game.withMove(date, bestSafeMove(search, date, cost), (more) => {
        const step = writer.carryOut(
          situation,
          batch,
          renumbered(online.planSince(mark)),
          date + 1,
        );
        const kept = step.row.keep.map((job) => jobs[job]);
        const next = stateFor(date + 1, step.after, kept, online.combined(cost, more));
        rows.push({ step, next: next.state });
        return more + next.need;
      });
      return need ?? Infinity;
    };
    const addRowsFrom = (first: number): number => {
      let need = addRow();
      if (released.length === search.maxJobs) return need;
      for (let index = first; index < game.offers[date].length; index++) {
        const offer = game.offers[date][index];
        game.push(offer);
        need = Math.max(need, addRowsFrom(index) - search.threshold * offer.leastCost);
        game.pop();
      }
      return need;
    };

    const need = addRowsFrom(0);
    return { state: writer.state(rows), need };
  }

  return writer.statesFrom(stateFor(0, writer.opening, [], 0).state);
}

/**
 * The number of the safe move that costs least if no more jobs come. The map then holds a job
 * back only where its guarantee needs that, and decides alike in many histories.
 */
function bestSafeMove(search: FiniteSearch, date: number, cost: number): number {
  const { game } = search;
  const totals: number[] = [];
  game.moves(
    date,
    (more) => (totals.push(game.online.combined(more, game.finish(date + 1))), false),
  );

  for (;;) {
    const least = totals.reduce((a, b) => Math.min(a, b));
    if (least === Infinity) throw new Unfounded("no algorithm stays within the value");
    const best = totals.findIndex((total) => total <= least * (1 + ROUNDING));
    const safe = (more: number): boolean =>
      search.atDate(date + 1, game.online.combined(cost, more)) === SAFE;
    if (game.withMove(date, best, safe)) return best;
    totals[best] = Infinity;
  }
}
