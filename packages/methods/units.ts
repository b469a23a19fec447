import { approximate, type JobClass } from "@rhostar/core";

/** What an adversary's times and weights are divided by, so that they can be read. */
export interface Units {
  readonly time: number;
  readonly weight: number;
}

export const PLAIN_UNITS: Units = { time: 1, weight: 1 };

/** The power of ten that leaves a long number one digit before the point. A short one stays. */
export function unitFor(value: number): number {
  return value < 1e4 ? 1 : 10 ** Math.floor(Math.log10(value));
}

/** Only where other units change no ratio: an objective or a model may have constants of its own. */
export function unitsOfClass(jobClass: JobClass): Units {
  const { objective, model, rules, types } = jobClass;
  if (jobClass.kind !== "finite" || objective || model || rules !== "standard") return PLAIN_UNITS;
  const least = (values: readonly number[]): number =>
    values.reduce((low, value) => (value > 0 && (low === 0 || value < low) ? value : low), 0);
  return {
    time: unitFor(approximate(jobClass.dates[jobClass.dates.length - 1])),
    weight: unitFor(least(types.map(({ weight }) => approximate(weight)))),
  };
}
