import { Schema } from "effect";
import { InputError, messageOf, quote } from "../errors.ts";
import { Exact, Fraction } from "../exact.ts";
import type { Fields } from "../field.ts";
import type { Memory, NonEmpty, Timing } from "./interface.ts";

/** What a model is told of a job: its size, and the fields that its plugin adds. */
export type SeenJob<Time> = { readonly size: Time } & Readonly<Record<string, Time | number>>;

/** A plugin's `model` or its `durations`, for one choice of its parameters. */
export interface LoadedFunction {
  readonly name: string;
  /** The text of the function that makes it, and a digest of that. */
  readonly source: string;
  readonly digest: string;
  /** That function, evaluated from its text. */
  readonly create: (...args: unknown[]) => unknown;
  readonly parameters: Readonly<Record<string, unknown>>;
  readonly machines: number;
  /** The fields that a job has besides its size and weight, and the value of each if it is not given. */
  readonly jobFields: Fields;
  readonly jobDefaults: Readonly<Record<string, Fraction>>;
}

/** One that makes an `OperationModel`. */
export type LoadedModel = LoadedFunction;

/** A model in one kind of number, with its defaults filled in and every result checked. */
export interface BoundModel<Time> {
  readonly capacity: number;
  readonly width: (jobs: NonEmpty<SeenJob<Time>>) => number;
  readonly memory: (machine: number) => Memory;
  readonly shortest: (job: SeenJob<Time>) => Time;
  readonly run: (
    jobs: NonEmpty<SeenJob<Time>>,
    memories: NonEmpty<Memory>,
    earliest: Time,
  ) => Timing<Time> | null;
}

/** What it takes to run a model in one kind of number. */
export interface NumberKind<Time> {
  readonly math: { of(value: number): Time; less(a: Time, b: Time): boolean };
  readonly from: (value: Fraction) => Time;
  readonly is: (value: unknown) => value is Time;
}

/** Plain data with each fraction replaced. */
export function mapFractions(value: unknown, replace: (value: Fraction) => unknown): unknown {
  if (value instanceof Fraction) return replace(value);
  if (Array.isArray(value)) return value.map((item) => mapFractions(item, replace));
  if (typeof value !== "object" || value === null) return value;
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [key, mapFractions(item, replace)]),
  );
}

/** A call of a model's function, as its author would write it. */
export function describeCall(method: string, args: readonly unknown[]): string {
  const plain = args.map((arg) => JSON.stringify(mapFractions(arg, Schema.encodeSync(Exact))));
  return `${method}(${plain.join(", ")})`;
}

/**
 * Says what is wrong with a model. Models are called from plain loops, so this is thrown, and
 * `recoverInputError` makes it a failure.
 */
export function modelFault({ name }: Pick<LoadedModel, "name">, flaw: string): InputError {
  return new InputError({ source: `the model ${name}`, reason: `${flaw}.` });
}

const isMemory = (value: unknown): boolean =>
  value === null || ["string", "boolean"].includes(typeof value) || Number.isFinite(value);
const isCount = (value: unknown): boolean => Number.isInteger(value) && Number(value) >= 1;

/** Wraps a plugin's functions, so that whatever one throws or gets wrong is named with the call. */
export function guardOf(source: string) {
  return <Args extends unknown[], Result>(
      method: string,
      call: (...args: Args) => Result,
      flawOf: (result: Result, args: Args) => string | false,
    ) =>
    (...args: Args): Result => {
      let flaw: string | false;
      try {
        const result = call(...args);
        if (!(flaw = flawOf(result, args))) return result;
      } catch (cause) {
        flaw = `throws: ${messageOf(cause)}`;
      }
      throw new InputError({ source, reason: `${describeCall(method, args)} ${flaw}.` });
    };
}

/** Makes a model in one kind of number. */
export function bind<Time>(
  loaded: LoadedModel,
  { math, from, is }: NumberKind<Time>,
): BoundModel<Time> {
  const guarded = guardOf(`the model ${loaded.name}`);
  // A model from JavaScript has no types, so each result is tested before it is used.
  const own = guarded(
    "model",
    () => loaded.create(mapFractions(loaded.parameters, from), math) as Partial<BoundModel<Time>>,
    (made) =>
      typeof made?.run !== "function"
        ? "returns no object with a function run"
        : !isCount(made.capacity ?? 1) &&
          `has the capacity ${quote(made.capacity)}, which is no whole number from 1 up`,
  )();
  const zero = math.of(0);
  return {
    capacity: own.capacity ?? 1,
    width: guarded(
      "width",
      (jobs) => own.width?.(jobs) ?? 1,
      (width) => !isCount(width) && `is ${quote(width)}, which is no whole number from 1 up`,
    ),
    memory: guarded(
      "memory",
      (machine) => own.memory?.(machine) ?? null,
      (memory) => !isMemory(memory) && "is no text, plain number, boolean or null",
    ),
    shortest: guarded(
      "shortest",
      (job) => own.shortest?.(job) ?? zero,
      (time) => !is(time) && "is not an amount. Compute it with math",
    ),
    run: guarded(
      "run",
      (jobs, memories, earliest) => own.run?.(jobs, memories, earliest) as Timing<Time> | null,
      (timing, [, , earliest]) => {
        if (timing === null) return false;
        if (!is(timing?.start) || !is(timing.end)) {
          return "returns neither null nor { start, end } with two amounts. Compute them with math";
        }
        if (math.less(timing.start, earliest)) return "starts before earliest";
        if (math.less(timing.end, timing.start)) return "ends before it starts";
        const { free = timing.end } = timing;
        if (!is(free)) return "returns a free that is not an amount. Compute it with math";
        if (math.less(free, timing.end)) return "frees its machines before it ends";
        return (
          !isMemory(timing.memory ?? null) &&
          "remembers what is no text, plain number, boolean or null"
        );
      },
    ),
  };
}
