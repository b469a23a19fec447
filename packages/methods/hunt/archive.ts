import type { Candidate } from "./candidate.ts";

/** A candidate, what it forces, and how much work it took to see that. */
export interface Elite {
  readonly candidate: Candidate;
  readonly ratio: number;
  readonly work: number;
}

export interface Niche {
  readonly jobs: number;
  /** The order of magnitude of the number of dates. */
  readonly fineness: number;
  best: Elite;
  /** The work that went into varying this niche's elites. */
  spent: number;
}

/** Up to so many dates count as equally few. */
const FEW_DATES = 5;

/** Twice as many dates are so many niches further on. */
const NICHES_PER_DOUBLING = 2;

/**
 * The best elite for each number of jobs, and of dates. More dates always gain a little, and
 * would crowd out a new shape before it is tuned. Those with few dates can only gain by one.
 */
export class Archive {
  private readonly niches: Niche[] = [];

  add(elite: Elite): void {
    const jobs = elite.candidate.maxJobs;
    const dates = Math.max(FEW_DATES, elite.candidate.dates.length);
    const fineness = Math.ceil(NICHES_PER_DOUBLING * Math.log2(dates));
    const niche = this.niches.find((own) => own.jobs === jobs && own.fineness === fineness);
    if (!niche) this.niches.push({ jobs, fineness, best: elite, spent: 0 });
    else if (elite.ratio > niche.best.ratio) niche.best = elite;
  }

  /** Of the niches that beat all smaller ones, the most neglected. The better count for more. */
  next(mostWork: number): Niche | undefined {
    const affordable = this.niches.filter(({ best }) => best.work <= mostWork);
    const front = affordable
      .filter((niche) => !affordable.some((other) => other !== niche && outdoes(other, niche)))
      .sort((a, b) => b.best.ratio - a.best.ratio);
    const neglect = (niche: Niche): number => niche.spent * (2 + front.indexOf(niche));
    return front.toSorted((a, b) => neglect(a) - neglect(b)).at(0);
  }
}

function outdoes(a: Niche, b: Niche): boolean {
  return a.jobs <= b.jobs && a.fineness <= b.fineness && a.best.ratio >= b.best.ratio;
}
