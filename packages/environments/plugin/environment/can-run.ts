import {
  ExactModel,
  type Fraction,
  groupBy,
  type JobType,
  type MachineRow,
  type Memory,
  ONE,
  ZERO,
} from "@rhostar/core";
import { Result } from "effect";
import { type FieldChoice, exactFields } from "./job-field-choices.ts";

/** Makes a test of whether the jobs that a size and some fields stand for can run on these machines. */
export function canRunOn(machines: MachineRow): (size: Fraction, fields?: FieldChoice) => boolean {
  const { model: loaded } = machines;
  if (!loaded) {
    return (size) => {
      // A plugin may refuse a size.
      const made = Result.getOrElse(
        Result.try(() => [...machines.jobs([size])]),
        () => [],
      );
      return made.length > 0 && made.every((times) => times.some((time) => time !== null));
    };
  }
  const model = new ExactModel(loaded);
  return (size, choice = {}) =>
    canRunAlone(model, { durations: [size], weight: ONE, fields: exactFields(choice, loaded) });
}

/** Whether a job can run alone on some of a model's machines, as they are at first. */
export function canRunAlone(model: ExactModel, job: JobType): boolean {
  const width = model.width([job]);
  // Machines with equal memory are alike, so only how many are taken from each row matters.
  const rows = [...groupBy(model.memory, (memory) => memory).values()];
  function canFillUp(taken: readonly Memory[], firstRow: number): boolean {
    if (taken.length === width) return model.run([job], taken, ZERO) !== null;
    for (let row = firstRow; row < rows.length; row++) {
      for (let count = Math.min(rows[row].length, width - taken.length); count > 0; count--) {
        if (canFillUp([...taken, ...rows[row].slice(0, count)], row + 1)) return true;
      }
    }
    return false;
  }
  return width <= model.memory.length && canFillUp([], 0);
}
