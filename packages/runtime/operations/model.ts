import type { Job, Machines } from "../interface.ts";
import { isNear } from "../rounding.ts";
import { checkedNumber, checkId, refuse } from "../validation.ts";
import type { NamedModel } from "./interface.ts";

/** What a machine keeps from one operation to the next. */
export type MachineMemory = string | number | boolean | null;

/** What a model is told of a job: its size, and the fields that its plugin adds. */
export type JobTraits = { readonly size: number } & Readonly<Record<string, number>>;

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
  ): { start: number; end: number; memory?: MachineMemory | undefined } | null;
}

export interface ModelMachines extends Machines {
  readonly environment: NamedModel;
  readonly model: ModelRules;
  /** The fields that the model adds to a job, each with its default or `null`. */
  readonly jobFields: Readonly<Record<string, number | null>>;
}

export function hasModel(machines: Machines): machines is ModelMachines {
  return "model" in machines;
}

/** The arithmetic that a model is handed. Numbers that differ only by rounding count as equal. */
export const DOUBLES = {
  of: (value: number): number => value,
  add: (a: number, b: number): number => a + b,
  sub: (a: number, b: number): number => (isNear(a, b) ? 0 : a - b),
  mul: (a: number, b: number): number => a * b,
  div: (a: number, b: number): number => a / b,
  min: (a: number, b: number): number => Math.min(a, b),
  max: (a: number, b: number): number => Math.max(a, b),
  floor: (a: number): number => (isNear(a, Math.ceil(a)) ? Math.ceil(a) : Math.floor(a)),
  less: (a: number, b: number): boolean => a < b && !isNear(a, b),
};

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
  checkId(id);
  const read = (name: string, fallback: number | null, least = 0): number =>
    checkedNumber(id, name, Reflect.get(job, name) ?? fallback ?? "missing", least);
  const traits: { size: number } & Record<string, number> = { size: read("size", null) };
  for (const [name, fallback] of Object.entries(machines.jobFields)) {
    traits[name] = read(name, fallback, -Infinity);
  }
  const { count, environment, model } = machines;
  const width = model.width?.([traits]) ?? 1;
  if (!(Number.isInteger(width) && width >= 1 && width <= count)) {
    const wanted = `on these ${environment.name} machines it must be 1 to ${count}`;
    refuse(id, `its width is ${width}; ${wanted}`);
  }
  const [release, weight] = [read("release", null), read("weight", 1)];
  return { id, release, weight, traits, width, serial: 0, started: false };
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
): ReturnType<ModelRules["run"]> {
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
