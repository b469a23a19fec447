import { approximate, type JobClass } from "@rhostar/core";

/** What an adversary's times and weights are divided by, so that they can be read. */
export interface Units {
  readonly time: number;
  readonly weight: number;
}

export const PLAIN_UNITS: Units = { time: 1, weight: 1 };

/**
 * The power of ten that leaves a number one digit before the point, or 1 if no number is long.
 *
 * @param largest The largest number that will be told in this unit.
 */
export function unitFor(value: number, largest = value): number {
  return largest < 1000 || value < 1 ? 1 : 10 ** Math.floor(Math.log10(value));
}

/** Only where other units change no ratio: an objective or a model may have constants of its own. */
export function unitsOfClass(jobClass: JobClass): Units {
  const { objective, model, rules, types } = jobClass;
  if (jobClass.kind !== "finite" || objective || model || rules !== "standard") return PLAIN_UNITS;
  const weights = types.map(({ weight }) => approximate(weight)).sort((a, b) => a - b);
  return {
    time: unitFor(approximate(jobClass.dates[jobClass.dates.length - 1])),
    weight: unitFor(weights[0], weights.at(-1)),
  };
}
