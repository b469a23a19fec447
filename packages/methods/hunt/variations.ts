import { LIMITS } from "@rhostar/core";
import {
  type Candidate,
  type CandidateType,
  needsBursts,
  type Target,
  tidy,
  UNIT,
} from "./candidate.ts";
import { Random } from "../climb/random.ts";

/** The least and the most, for a draw on a logarithmic scale. */
type Range = readonly [number, number];

/** With bursts, a fresh class has at least so many jobs. On many machines the optimum of a long burst is too dear for a first probe. */
const FRESH_JOBS = { least: 6, mostOnManyMachines: 8 };

/** In an escalation, each type is so much shorter than the one before, and so much heavier. */
const ESCALATION = { shrinking: [0.4, 0.8], weighting: [10, 1000] } satisfies Record<string, Range>;

/** The weight from which an escalation rises. Its last job is to outweigh all others by far. */
const BASE_WEIGHT = { earlier: 10, last: 1e5 };

/** The step of a nudge, on a logarithmic scale. */
const STEP: Range = [0.002, 0.2];

/** A nudge moves about one number, or this share of them, or all. */
const SOME = 0.3;

/** How many steps a gap between dates moves, and a weight. Without preemption weights span many decades. */
const REACH = { gap: 3, weight: 8, preemptiveWeight: 1 };

/** An extension goes on for so many times the way that it has come. */
const EXTENSION: Range = [0.3, 2];

/** A new date lies this far into its gap. */
const INTO_GAP: Range = [0.3, 0.7];

/** After the last date, the gap ends at `times` that date, `plus` some time in case it is 0. */
const LAST_GAP = { times: 1.3, plus: UNIT / 5 };

/** How far a new type strays from its relatives, on a logarithmic scale. */
const SCATTER = { size: 0.3, weight: 1.5, preemptiveWeight: 0.3 };

/** Draws candidates, and changes to them, from a seed. */
export class Variations extends Random {
  constructor(
    private readonly target: Target,
    seed: string,
  ) {
    super(seed);
  }

  /** A small class from nothing. */
  fresh(): Candidate {
    const { machines, preemptive } = this.target;
    const { least, mostOnManyMachines } = FRESH_JOBS;
    const most = machines > 2 ? mostOnManyMachines : LIMITS.jobs;
    const maxJobs = needsBursts(this.target) ? least + this.below(most - least + 1) : LIMITS.jobs;
    const types = preemptive
      ? this.openersAndBursts(maxJobs)
      : this.target.costsAdd === false && !this.target.weighted
        ? this.peers()
        : this.escalation();
    // With preemption there are a few dates, about a job apart. Without, more of them share the time of one job.
    const count = preemptive ? 2 + this.below(3) : 5 + this.below(4);
    const gap = UNIT * (preemptive ? this.between(0.6, 1.4) : this.between(0.6, 1.3) / count);
    const dates = Array.from({ length: count }, (_, date) => gap * (date + 1));
    const variety = machines + 2;
    return tidy({ types, dates, maxJobs, variety, observations: 1 + this.below(2) }, this.target);
  }

  /** Each type is shorter and far heavier than the one before, and the last takes no time. */
  private escalation(): CandidateType[] {
    const { machines, sizes } = this.target;
    const levels = 2 + this.below(Math.min(machines, 3));
    return Array.from({ length: levels }, (_, level) => {
      const last = level === levels - 1;
      const size = last ? 0 : UNIT * this.between(...ESCALATION.shrinking) ** level;
      const scattered = (): number | null => (this.oneIn(3) ? null : size * this.between(0.7, 1.5));
      return {
        sizes: sizes > 1 ? Array.from({ length: sizes }, scattered) : [size],
        weight:
          (last ? BASE_WEIGHT.last : BASE_WEIGHT.earlier) *
          this.between(...ESCALATION.weighting) ** level,
        // The first type must be able to fill nearly all machines.
        copies: 1 + this.below(2) + (level === 0 ? Math.max(0, machines - 3) : 0),
        fields: this.someFields(),
      };
    });
  }

  /** Jobs of similar sizes. Where only the last to end counts, a tiny one is no threat. */
  private peers(): CandidateType[] {
    const { machines, sizes } = this.target;
    return Array.from({ length: 2 + this.below(2) }, () => ({
      sizes: Array.from({ length: sizes }, () => UNIT * this.between(0.5, 2)),
      weight: 1,
      copies: 1 + this.below(machines),
      fields: this.someFields(),
    }));
  }

  /** A short and a long job that are about as urgent, and two more urgent ones to come in bursts. */
  private openersAndBursts(maxJobs: number): CandidateType[] {
    const burst = (): [size: number, urgency: number] => [
      (this.target.machines * this.between(1.5, 6)) / maxJobs,
      this.between(1.3, 3),
    ];
    const jobs = [[1, 1], [this.between(1.5, 3), this.between(0.8, 1.2)], burst(), burst()];
    return jobs.map(([size, urgency]) => ({
      sizes: [size * UNIT],
      weight: size * urgency * UNIT,
      copies: maxJobs,
    }));
  }

  /** Moves some of the numbers a little. */
  nudged(candidate: Candidate): Candidate {
    const step = this.between(...STEP);
    const share = this.pick([1 / (2 * candidate.types.length + candidate.dates.length), SOME, 1]);
    const moved = (value: number, reach = 1): number =>
      this.uniform() < share ? value * Math.exp(reach * step * this.normal()) : value;
    const types = candidate.types.map(({ sizes, weight, ...rest }) => {
      // A job keeps its weight per size, unless its weight moves too.
      const stretch = moved(1);
      return {
        sizes: sizes.map((size) => size && stretch * (sizes.length > 1 ? moved(size) : size)),
        weight:
          stretch * moved(weight, this.target.preemptive ? REACH.preemptiveWeight : REACH.weight),
        ...rest,
      };
    });
    // A date drags the later ones along as often as not.
    const { dates } = candidate;
    let time = 0;
    const dragged = dates
      .slice(1)
      .map((date, gap) => (time += moved(date - dates[gap], REACH.gap)));
    const varied = this.oneIn(2) ? dragged : dates.map((date) => moved(date));
    return tidy({ ...candidate, types, dates: varied }, this.target);
  }

  /** Goes on in the direction from `before` to `after`, which have one shape. */
  extended(before: Candidate, after: Candidate): Candidate {
    const power = this.between(...EXTENSION);
    const further = (from: number | null | undefined, to: number): number =>
      from ? to * (to / from) ** power : to;
    const types = after.types.map(({ sizes, weight, ...rest }, type) => ({
      sizes: sizes.map((size, at) => size && further(before.types.at(type)?.sizes[at], size)),
      weight: further(before.types.at(type)?.weight, weight),
      ...rest,
    }));
    const dates = after.dates.map((date, index) => further(before.dates.at(index), date));
    return tidy({ ...after, types, dates }, this.target);
  }

  /** Gives the adversary more options. */
  grown(candidate: Candidate): Candidate {
    const { types, dates, maxJobs, variety, observations } = candidate;
    const index = this.below(types.length);
    const type = types[index];
    const last = dates[dates.length - 1];
    const after = (gap: number): number =>
      dates[gap] +
      this.between(...INTO_GAP) *
        ((dates.at(gap + 1) ?? LAST_GAP.times * last + LAST_GAP.plus) - dates[gap]);
    const changes: (() => Partial<Candidate>)[] = [
      () => ({ dates: [...dates, after(this.below(dates.length))] }),
      () => ({ dates: [...dates, ...[...dates.keys()].filter(() => this.below(2)).map(after)] }),
      () => ({
        types: [...types, this.relativeOf(type, this.pick(types))],
        maxJobs: maxJobs + this.below(2),
      }),
      () => ({
        types: types.with(index, { ...type, copies: type.copies + 1 }),
        maxJobs: maxJobs + 1,
      }),
    ];
    if (needsBursts(this.target)) {
      changes.push(() =>
        this.pick([
          { variety: variety + 1 },
          { observations: observations + 1 },
          { maxJobs: 2 * maxJobs },
        ]),
      );
    }
    return tidy({ ...candidate, ...this.pick(changes)() }, this.target);
  }

  /** Takes an option away. */
  thinned(candidate: Candidate): Candidate {
    const { types, dates, maxJobs, variety, observations } = candidate;
    const index = this.below(types.length);
    const from = 1 + this.below(dates.length - 1);
    const stretch = this.between(1, dates.length);
    const change = this.pick<Partial<Candidate>>([
      { dates: dates.toSpliced(from, 1) },
      {
        dates: dates.filter((_, at) => at < from || at >= from + stretch || (at - from) % 2 === 1),
      },
      { maxJobs: maxJobs - 1 },
      { types: types.length > 2 ? types.toSpliced(index, 1) : types },
      needsBursts(this.target)
        ? this.pick([{ variety: variety - 1 }, { observations: observations - 1 }])
        : { types: types.with(index, { ...types[index], copies: types[index].copies - 1 }) },
    ]);
    return tidy({ ...candidate, ...change }, this.target);
  }

  /** A type near one, or between two. On unrelated machines it may be a mirror image. */
  private relativeOf(type: CandidateType, other: CandidateType): CandidateType {
    const share = this.below(2) * this.uniform();
    const sizes = type.sizes.map((size, machine) => {
      const mixed = size && size * (1 - share) + (other.sizes[machine] ?? size) * share;
      return mixed && mixed * Math.exp(SCATTER.size * this.normal());
    });
    if (sizes.length > 1 && this.oneIn(2)) {
      const machine = this.below(sizes.length);
      const flipped = sizes.with(machine, sizes[machine] === null ? UNIT * this.uniform() : null);
      return { ...type, sizes: this.pick([type.sizes.toReversed(), flipped]) };
    }
    const reach = this.target.preemptive ? SCATTER.preemptiveWeight : SCATTER.weight;
    const scatter = Math.exp(reach * this.normal());
    const weight = type.weight ** (1 - share) * other.weight ** share * scatter;
    return { sizes, weight, copies: 1, fields: this.someFields() ?? type.fields };
  }

  private someFields(): CandidateType["fields"] {
    const { fieldChoices } = this.target;
    return fieldChoices?.length ? this.pick(fieldChoices) : undefined;
  }
}
