import { itemAt } from "../item-at.ts";
import { isDue, isNear } from "../rounding.ts";
import { nearestExponent, packs, power } from "../steps.ts";
import type { Table } from "./table.ts";
import { durationOn, timeLeftOn, type TrackedJob } from "./tracked-job.ts";
import { isGeometric, isPreemptive, runsAnywhere } from "./traits.ts";

interface JobType {
  readonly durations: readonly number[];
  // @if endless
  /** The least of those. */
  readonly shortest: number;
  readonly weight: number;
}

/** One job as the map sees it, and the real jobs that it stands for. */
export interface MapJob {
  readonly jobs: readonly TrackedJob[];
  readonly type: number;
  /** Its weight, as a power; 0 where the type alone says what it weighs. */
  readonly exponent: number;
}

/** The job types of a class, and how real jobs are told to the map in their terms. */
export class Menu {
  // @if endless
  /** The least and the greatest time that a type takes on its fastest machine. */
  readonly shortest: number;
  // @if endless
  readonly longest: number;
  private readonly types: readonly JobType[];
  private readonly table: Table;
  private readonly weightUnit: number;

  constructor(table: Table, weightUnit: number) {
    this.types = table.types.map((type) => {
      const durations = runsAnywhere(type.durations)
        ? type.durations
        : type.durations.map((time) => time ?? Infinity);
      return { durations, /* @if endless */ shortest: Math.min(...durations), weight: type.weight };
    });
    // @if endless
    this.shortest = Math.min(...this.types.map(({ shortest }) => shortest));
    // @if endless
    this.longest = Math.max(...this.types.map(({ shortest }) => shortest));
    this.table = table;
    this.weightUnit = weightUnit;
  }

  /** A job as the map knows it, if it is exactly of some type when durations count `scale` times. */
  match(job: TrackedJob, scale: number): MapJob | undefined {
    const { calendar } = this.table;
    const fits = ({ durations }: JobType): boolean =>
      durations.every((time, machine) => isNear(time * scale, durationOn(job, machine)));
    if (!isGeometric(calendar)) {
      const type = this.types.findIndex(
        (type) => fits(type) && isNear(type.weight * this.weightUnit, job.weight),
      );
      return type < 0 ? undefined : { jobs: [job], type, exponent: 0 };
    }
    const exponent = this.exponentOf(job.weight);
    const factor = power(calendar.weightStep, exponent);
    const type = this.types.findIndex(
      (type) => fits(type) && isNear(type.weight * this.weightUnit * factor, job.weight),
    );
    return type < 0 ? undefined : { jobs: [job], type, exponent };
  }

  /** The quickest type that leaves room, on every machine, for what is left of a job; or -1. */
  cover(job: TrackedJob, scale: number): number {
    let best = -1;
    let bestPace = 0;
    this.types.forEach(({ durations }, type) => {
      if (!durations.every((time, m) => isDue(this.timeOn(job, m), time * scale))) return;
      const pace = durations.reduce((sum, time) => sum + 1 / time, 0);
      if (pace > bestPace) [best, bestPace] = [type, pace];
    });
    return best;
  }

  /** By what factor a type overstates a job. The shortest types take any small job, in packs. */
  stretchOf(job: TrackedJob, type: number, scale: number): number {
    const { shortest } = itemAt(this.types, type);
    return shortest === this.shortest ? 1 : (shortest * scale) / job.shortest;
  }

  /**
   * Rounds jobs, which come most urgent first, onto the menu. Those of a shortest type are packed.
   * Those that no type covers yet are left out.
   */
  roundAll(jobs: readonly TrackedJob[], scale: number): MapJob[] {
    const covers = jobs.map((job) => this.cover(job, scale));
    return this.types.flatMap(({ durations, shortest }, type) => {
      const own = jobs.filter((_, index) => covers[index] === type);
      const share = (job: TrackedJob): number =>
        Math.max(
          ...durations.map((time, m) =>
            time < Infinity ? this.timeOn(job, m) / (time * scale) : 0,
          ),
        );
      const groups = shortest === this.shortest ? packs(own, share, 1) : own.map((job) => [job]);
      return groups.map((group) => {
        const weight = group.reduce((sum, job) => sum + job.weight, 0);
        return { jobs: group, type, exponent: this.exponentOf(weight) };
      });
    });
  }

  /** How long a job that the map is to place needs on a machine. */
  private timeOn(job: TrackedJob, machine: number): number {
    return isPreemptive(this.table.machines) ? timeLeftOn(job, machine) : durationOn(job, machine);
  }

  private exponentOf(weight: number): number {
    const { calendar } = this.table;
    const step = isGeometric(calendar) ? calendar.weightStep : 1;
    return nearestExponent(Math.max(weight / this.weightUnit, 1e-300), step);
  }
}
