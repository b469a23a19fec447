import { dateCount, type JobClass, spreadOf } from "@rhostar/core";
import type { FiniteGame } from "@rhostar/kernel";
import { Random } from "@rhostar/methods/climb";
import type { Placed } from "./board.ts";
import { byDate } from "./combinations.ts";

/** Draws instances of a class, and small changes to them. */
export class Neighbours extends Random {
  /** @param game Its offers are the jobs to draw from. It may span several windows of the class. */
  constructor(
    private readonly jobClass: JobClass,
    private readonly game: FiniteGame,
    seed: string,
  ) {
    super(seed);
  }

  /**
   * One job, as often as not at the first date. Or else as many equal ones as fill the machines, with
   * another just after them.
   */
  fresh(): Placed[] {
    const { offers } = this.game;
    const first = {
      date: this.below(2) * this.below(offers.length),
      offer: this.below(offers[0].length),
    };
    const next = {
      date: Math.min(first.date + 1, offers.length - 1),
      offer: this.below(offers[0].length),
    };
    const filled = [...Array<Placed>(this.jobClass.machines).fill(first), next];
    return this.oneIn(2) && this.isInClass(filled) ? byDate(filled) : [first];
  }

  /** An instance with a job or a group of equal ones added or changed, or a job dropped or put first among those of its date; nothing if it left the class. */
  of(instance: readonly Placed[]): Placed[] | undefined {
    let changed = [...instance];
    for (let changes = 1 + this.below(2); changes > 0 && changed.length > 0; changes--) {
      const index = this.below(changed.length);
      const similar = this.near(changed[index]);
      const { date, offer } = changed[index];
      const isTwin = (job: Placed): boolean => job.date === date && job.offer === offer;
      const room = Math.max(1, this.game.jobClass.maxJobs - changed.length);
      const kind = this.below(7);
      if (kind === 0) changed = changed.toSpliced(index, 1);
      else if (kind === 6) changed = [changed[index], ...changed.toSpliced(index, 1)];
      else if (kind === 4) changed = changed.map((job) => (isTwin(job) ? similar : job));
      else if (kind === 5) {
        changed = [...changed, ...Array<Placed>(1 + this.below(room)).fill(similar)];
      } else changed = kind === 1 ? [...changed, similar] : changed.with(index, similar);
    }
    return this.isInClass(changed) ? byDate(changed) : undefined;
  }

  private near({ date, offer }: Placed): Placed {
    const { offers } = this.game;
    const moved = this.oneIn(3) ? this.below(offers.length) : date + this.below(5) - 2;
    return {
      date: Math.max(0, Math.min(offers.length - 1, moved)),
      offer: this.oneIn(2) ? offer : this.below(offers[0].length),
    };
  }

  private isInClass(instance: readonly Placed[]): boolean {
    const { jobClass, game } = this;
    const fitsFrom = ({ date: first }: Placed): boolean => {
      const exponents = instance
        .filter(({ date }) => date >= first && date < first + dateCount(jobClass))
        .map(({ date, offer }) => game.offers[date][offer].arrival[1]);
      const spread = Math.max(...exponents) - Math.min(...exponents);
      return exponents.length <= jobClass.maxJobs && spread <= spreadOf(jobClass);
    };
    return (
      instance.length > 0 && instance.length <= game.jobClass.maxJobs && instance.every(fitsFrom)
    );
  }
}
