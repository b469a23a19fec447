import type { Job, Machines } from "../interface.ts";
import { type JobDefaults, type JobTraits, readNumber, readTraits } from "../plugin/job-traits.ts";
import { refuse } from "../validation.ts";
import type { NamedModel } from "./interface.ts";

/** What a machine keeps from one operation to the next. */
export type MachineMemory = string | number | boolean | null;

type OneOrMore<T> = readonly [T, ...T[]];

/** A plugin's model in doubles. An operation starts some waiting jobs on some machines. */
export interface ModelRules<Traits = JobTraits> {
  /** The most jobs in one operation. */
  readonly capacity?: number;
  /** How many machines an operation of these jobs holds. */
  width?(jobs: OneOrMore<Traits>): number;
  memory?(machine: number): MachineMemory;
  /** A time that any operation with this job takes at least. */
  shortest?(job: Traits): number;
  /** When an operation would run, or `null` if these jobs cannot run together on such machines. */
  run(
    jobs: OneOrMore<Traits>,
    memories: OneOrMore<MachineMemory>,
    earliest: number,
  ): OperationTiming | null;
}

/** When an operation holds its machines. Its jobs complete at `end`. */
export interface OperationTiming {
  readonly start: number;
  readonly end: number;
  /** When its machines can begin another, if they must rest after `end`. */
  readonly free?: number | undefined;
  /** What its machines remember afterwards, if that changes. */
  readonly memory?: MachineMemory | undefined;
}

export interface ModelMachines extends Machines {
  readonly environment: NamedModel;
  readonly model: ModelRules;
  readonly jobFields: JobDefaults;
}

export function hasModel(machines: Machines): machines is ModelMachines {
  return "model" in machines;
}

/** A job that has been checked against the machines. */
export interface ModelJob {
  readonly id: string;
  readonly release: number;
  readonly weight: number;
  readonly traits: JobTraits;
  /** How many machines it holds when it runs alone. */
  readonly width: number;
  /** Its place among all jobs, from 1, in the order in which they came. */
  serial: number;
  started: boolean;
}

export function admit(job: Job, machines: ModelMachines): ModelJob {
  const { id } = job;
  const traits = readTraits(job, machines.jobFields);
  const { count, environment, model } = machines;
  const width = model.width?.([traits]) ?? 1;
  if (!(Number.isInteger(width) && width >= 1 && width <= count)) {
    const wanted = `on these ${environment.name} machines it must be 1 to ${count}`;
    refuse(id, `its width is ${width}; ${wanted}`);
  }
  const [release, weight] = [readNumber(job, "release", null), readNumber(job, "weight", 1)];
  const admitted = { id, release, weight, traits, width, serial: 0, started: false };
  return canRun(admitted, machines) ? admitted : refuse(id, "no machine can run it");
}

/** After so many sets of machines, a job gets the benefit of the doubt. */
const MOST_SETS = 1000;

/** What the machines remember at first, with equal memories in one row. */
const firstMemories = new WeakMap<ModelMachines, MachineMemory[][]>();

/** Whether the model lets a job run alone on some machines, as they are at first. */
function canRun(job: ModelJob, machines: ModelMachines): boolean {
  const { count, model } = machines;
  let kinds = firstMemories.get(machines);
  if (!kinds) {
    const all = Array.from({ length: count }, (_, machine) => model.memory?.(machine) ?? null);
    kinds = Array.from(new Set(all), (memory) => all.filter((own) => own === memory));
    firstMemories.set(machines, kinds);
  }
  let tried = 0;
  for (const memories of frontsOf(kinds, job.width)) {
    if (++tried > MOST_SETS || timingOf(model, [job], memories, job.release)) return true;
  }
  return false;
}

/** Every way to take `width` items from the fronts of these rows. */
export function* frontsOf<T>(rows: readonly (readonly T[])[], width: number): Iterable<T[]> {
  if (width === 0) return yield [];
  let left = rows.reduce((sum, { length }) => sum + length, 0);
  for (const [index, row] of rows.entries()) {
    if (width > left) return;
    left -= row.length;
    for (let taken = Math.min(width, row.length); taken > 0; taken--) {
      for (const rest of frontsOf(rows.slice(index + 1), width - taken)) {
        yield [...row.slice(0, taken), ...rest];
      }
    }
  }
}

/** How many machines an operation of these jobs holds. */
export function widthOf(model: ModelRules, jobs: readonly ModelJob[]): number {
  return model.width?.(traitsOf(jobs)) ?? 1;
}

/** Asks the model about an operation. It gets jobs and machines in the order that the proof used. */
export function timingOf(
  model: ModelRules,
  jobs: readonly ModelJob[],
  memories: readonly MachineMemory[],
  earliest: number,
): OperationTiming | null {
  const byText = (a: MachineMemory, b: MachineMemory): number =>
    a === b ? 0 : JSON.stringify(a) < JSON.stringify(b) ? -1 : 1;
  return model.run(traitsOf(jobs), oneOrMore([...memories].sort(byText)), earliest);
}

function traitsOf(jobs: readonly ModelJob[]): OneOrMore<JobTraits> {
  const byFields = (a: JobTraits, b: JobTraits): number =>
    Object.entries(a).reduce((order, [name, value]) => order || value - (b[name] ?? 0), 0);
  return oneOrMore(jobs.map(({ traits }) => traits).sort(byFields));
}

function oneOrMore<T>([first, ...rest]: readonly T[]): OneOrMore<T> {
  if (first === undefined) throw new RangeError("An operation needs a job and a machine");
  return [first, ...rest];
}
