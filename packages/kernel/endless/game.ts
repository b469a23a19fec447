import { approximate, cached, type EndlessClass, type Fraction, jobOf, ONE } from "@rhostar/core";
import type { Rules, SearchJob, SearchState } from "@rhostar/plugin/environment";
import { tickTimesOf, inUnits, newSearchState } from "../arena.ts";
import { Configurations, type Member } from "./configurations.ts";

/** An endless class in the doubles of the search. The current date is always time 1. */
export class EndlessGame {
  readonly configurations: Configurations;
  /** The exact time of each tick, from the oldest date of the window on. */
  readonly tickTimes: readonly Fraction[];
  /** The tick of the current date. */
  readonly now: number;
  /** The time of the next date. */
  readonly growth: number;

  /** By age and type. */
  private readonly durations: number[][][];
  /** By exponent, from the lowest up. */
  private readonly weights: number[];
  /** By the number of jobs held, and the lowest of their exponents. */
  private readonly knownBatches = new Map<number, Member[][]>();

  constructor(
    readonly jobClass: EndlessClass,
    readonly rules: Rules,
  ) {
    const { window, splits, types, epsilon, weightStep, weightLevels } = jobClass;
    this.configurations = new Configurations(jobClass, rules);
    this.tickTimes = tickTimesOf(jobClass, 1 - window, 0, types);
    this.now = (window - 1) * splits;
    this.growth = approximate(epsilon.add(ONE));
    this.durations = Array.from({ length: window }, (_, age) =>
      types.map((_, type) => inUnits(jobOf(jobClass, [type, 0], -age).durations, ONE)),
    );
    this.weights = Array.from(
      { length: 2 * weightLevels },
      (_, level) => approximate(weightStep) ** (level - weightLevels),
    );
  }

  newSearchState(): SearchState {
    return newSearchState(this.jobClass, this.tickTimes, ONE);
  }

  weightOf(exponent: number): number {
    return this.weights[exponent + this.jobClass.weightLevels];
  }

  searchJob(age: number, type: number, exponent: number): SearchJob {
    const { types, window, splits } = this.jobClass;
    return {
      kind: (exponent * window + age) * types.length + type,
      release: this.now - age * splits,
      weight: this.weightOf(exponent),
      durations: this.durations[age][type],
    };
  }

  /** Every batch that the class lets the adversary add to these jobs, the smaller ones first. */
  batches(held: readonly Member[]): readonly (readonly Member[])[] {
    const lightest = held.reduce((least, { exponent }) => Math.min(least, exponent), 0);
    const key = held.length * this.jobClass.weightLevels - lightest;
    return cached(this.knownBatches, key, () => this.listBatches(held));
  }

  private listBatches(held: readonly Member[]): Member[][] {
    const { types, weightLevels, maxJobs, quanta } = this.jobClass;
    const { configurations } = this;
    const spread = weightLevels - 1;
    const offers = types.flatMap((_, type) =>
      Array.from({ length: 2 * spread + 1 }, (_, level) =>
        configurations.member(configurations.codeOf(0, type, level - spread, quanta, true)),
      ),
    );
    const batches: Member[][] = [];
    const grow = (batch: Member[], first: number): void => {
      const exponents = [...held, ...batch].map(({ exponent }) => exponent);
      const heaviest = Math.max(...exponents);
      if (heaviest - Math.min(...exponents) > spread) return;
      // With no job to compare them with, weights count from the heaviest of the batch.
      if (held.length > 0 || batch.length === 0 || heaviest === 0) batches.push(batch);
      if (exponents.length === maxJobs) return;
      for (let index = first; index < offers.length; index++) {
        grow([...batch, offers[index]], index);
      }
    };
    grow([], 0);
    return batches.sort((a, b) => a.length - b.length);
  }
}
