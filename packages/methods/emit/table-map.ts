// What the two kinds of map for a class share: each runs as a table, and hands over to a classic rule.
import { isLinear, type JobClass } from "@rhostar/core";
import { Closable, MapDispatcher, type Table } from "@rhostar/runtime";
import type { MapRunner } from "../method.ts";

export function tableRunner(table: Table, { objective }: JobClass): MapRunner {
  const { fingerprint, machines } = table;
  const setup = { fingerprint, machines, isLinear: isLinear(objective) };
  return {
    create: (_, random) => new Closable(setup, () => new MapDispatcher(table, { random })),
    steered: (choose) => new Closable(setup, () => new MapDispatcher(table, {}, choose)),
  };
}

/** @param when Says when the classic rule of this name takes over. */
export function describeOutside(
  { preemptive, objective }: JobClass,
  when: (rule: string) => string,
): string {
  const hint = objective
    ? ""
    : " For a guarantee on every instance, search with `--unrestricted` in place of the class.";
  return `${when(preemptive ? "preemptive WSPT" : "delayed SWPT")}. No guarantee covers such a run, and \`certified\` turns false.${hint}`;
}
