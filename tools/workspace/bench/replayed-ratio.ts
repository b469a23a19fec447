import type { Certificate } from "@rhostar/checker";
import { type ExactJob, type Fraction, max, ONE, ZERO } from "@rhostar/core";
import { paying, type PlainGame } from "@rhostar/paper/reference";

/**
 * The worst ratio of a deterministic map on a finite class. It follows the rows on every instance, pays
 * for each job where its last slot ends, and has the plain game find the optimum.
 */
export function replayedRatio(
  { states }: Extract<Certificate, { kind: "finite-map" }>,
  game: PlainGame,
): Fraction {
  const { types, dates, objective, machines } = game.jobClass;
  const free = Array<Fraction>(machines).fill(ZERO);

  function worst(
    state: number,
    date: number,
    earlier: readonly ExactJob[],
    held: readonly ExactJob[],
    paid: Fraction,
  ): Fraction {
    const ratios = states[state].rows.map(({ release, timetable, keep, next }) => {
      const batch = release.map(([type]) => ({
        ...types[type],
        objective,
        release: dates[date],
        left: ZERO,
      }));
      const [jobs, present] = [earlier.concat(batch), held.concat(batch)];
      const cost = present.reduce((total, job, index) => {
        const ends = timetable.filter(([own]) => own === index).map(([, , , end]) => end);
        return keep.includes(index) ? total : paying(total, job, ends.reduce(max));
      }, paid);
      if (next === null) return game.payoff({ jobs, free, cost }, date);
      const kept = keep.map((index) => present[index]);
      return worst(next, date + 1, jobs, kept, cost);
    });
    return ratios.reduce(max, ONE);
  }
  return worst(0, 0, [], [], ZERO);
}
