import { Schema } from "effect";

// A strategy against algorithms that preempt, as the hunt holds it.

export interface ScriptJob {
  readonly size: number;
  readonly weight: number;
}

/**
 * The adversary releases some jobs, waits, and observes the algorithm. Then it ends with a burst, or
 * goes on with the best of the `next` scripts.
 */
export interface Script {
  readonly jobs: readonly ScriptJob[];
  /** It waits until these jobs could have ended, one after another. They are numbered as they are released. */
  readonly until: readonly number[];
  readonly next: readonly Script[];
}

const Amount = Schema.Finite.check(Schema.isGreaterThan(0));

export const Script: Schema.Codec<Script> = Schema.Struct({
  jobs: Schema.Array(Schema.Struct({ size: Amount, weight: Amount })),
  until: Schema.Array(Schema.Natural),
  next: Schema.Array(Schema.suspend(() => Script)),
});

/** A script within another, named by the choices of `next` that lead to it. */
export type ScriptPath = readonly number[];

export function pathsIn({ next }: Script): ScriptPath[] {
  return [[], ...next.flatMap((own, index) => pathsIn(own).map((path) => [index, ...path]))];
}

export function changedAt(
  script: Script,
  path: ScriptPath,
  change: (own: Script) => Script,
): Script {
  if (path.length === 0) return change(script);
  const [first, ...rest] = path;
  return { ...script, next: script.next.with(first, changedAt(script.next[first], rest, change)) };
}
