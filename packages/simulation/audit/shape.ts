import { approximate, exact, InputError, type LoadedFunction } from "@rhostar/core";
import { jobFieldChoices } from "@rhostar/plugin/environment";
import { admit, hasModel, type Job, type Machines, timedOn } from "@rhostar/runtime";
import { Result } from "effect";
import { jobFieldsOn, rowOf, sizesOf } from "../replay/durations.ts";
import { describeMachines } from "../replay/machines.ts";
import type { Shape } from "./waves.ts";

/** How many times as long a job takes away from the one unrelated machine that suits it. */
const SLOWDOWN = 1000;

/** What jobs look like on some machines, if one size does not say all. Each of them can run there. */
export function shapeOf(machines: Machines): Shape | undefined {
  const { count, speeds } = machines;
  const [loaded, row] = [jobFieldsOn(machines), rowOf(machines)];
  if (loaded) return nearest(machines, withFields(machines, loaded));
  if (row) {
    return nearest(machines, (size, variant) => {
      // A plugin may refuse a size.
      const sizes = Result.getOrElse(
        Result.try(() => sizesOf(row, size)),
        () => [],
      );
      return sizes.length > 0 ? { size: sizes[variant % sizes.length] } : undefined;
    });
  }
  if (speeds) return undefined;
  return (size, variant) => {
    const home = variant % (count + 1);
    const suits = (machine: number): boolean => home === count || home === machine;
    return { size: Array.from({ length: count }, (_, at) => (suits(at) ? size : SLOWDOWN * size)) };
  };
}

export function canRun(job: Job, machines: Machines): boolean {
  try {
    return Boolean(hasModel(machines) ? admit(job, machines) : timedOn(job, machines));
  } catch (cause) {
    if (cause instanceof RangeError) return false;
    throw cause;
  }
}

/** A shape that may have no job of some sizes. */
type PartialShape = (size: number, variant: number) => ReturnType<Shape> | undefined;

function withFields(machines: Machines, loaded: LoadedFunction): PartialShape {
  const choices = jobFieldChoices(loaded, hasModel(machines) ? "model" : "durations").map(
    (choice) =>
      Object.fromEntries(
        Object.entries(choice).map(([field, value]) => [field, approximate(exact(value))]),
      ),
  );
  return (size, variant) => {
    for (let step = 0; step < choices.length; step++) {
      const job = { size, ...choices[(variant + step) % choices.length] };
      if (canRun({ id: "", release: 0, ...job }, machines)) return job;
    }
    return undefined;
  };
}

/** Where no machine can run a job of the size that is asked for, takes another size. */
function nearest(machines: Machines, shape: PartialShape): Shape {
  return (size, variant) => {
    for (const other of sizesAround(size)) {
      const job = shape(other, variant);
      if (job) return job;
    }
    const reason = `found no job that can run on ${describeMachines(machines)}. Give a class, with types, maxJobs and horizon.`;
    throw new InputError({ source: "audit", reason });
  };
}

function* sizesAround(size: number): Iterable<number> {
  yield* [size, Math.ceil(size)];
  for (let factor = 2; factor < 2 ** 40; factor *= 2) yield* [size / factor, size * factor];
  for (let whole = 1; whole <= 100; whole++) yield whole;
}
