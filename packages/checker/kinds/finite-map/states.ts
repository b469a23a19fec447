import {
  cached,
  dateCount,
  type ExactJob,
  type ExactPosition,
  type Fraction,
  jobKey,
  ONE,
} from "@rhostar/core";
import { type ExactClass, isUnfinished, type Reached } from "../../classes/exact-class.ts";
import { rowCheckOf } from "../../classes/rows.ts";
import { runIn } from "../../classes/timetable.ts";
import type { FiniteRow } from "../../format.ts";
import { at, refuse } from "../../refusal.ts";
import type { FiniteMap } from "./schema.ts";

/** A row that is feasible. Its probability is `odds` times δ. */
interface Option {
  readonly odds: bigint;
  readonly cost: Fraction;
  readonly next: Checked | null;
}

/** A state whose rows are all there and all feasible. */
export interface Checked {
  /** The date, the jobs so far and the position that the rows were checked for. */
  readonly meaning: string;
  /** By release. */
  readonly batches: ReadonlyMap<string, { batch: readonly ExactJob[]; options: Option[] }>;
}

/** Checks every row in the one position in which its state can be reached, and returns state 0. */
export function checkStates(
  exactClass: ExactClass,
  { class: jobClass, states }: FiniteMap,
): Checked {
  const checked = new Map<number, Checked>();
  const checkRows = rowCheckOf(jobClass);

  /** @param earlier The exponents of weight of the jobs so far. */
  function checkState(
    state: number,
    date: number,
    earlier: readonly number[],
    from: ExactPosition,
  ): Checked {
    const free = from.free.map((time) => time.toFraction());
    const past = [earlier.length, Math.min(...earlier), Math.max(...earlier)];
    const meaning = JSON.stringify([date, past, from.jobs.map(jobKey), free, from.memory]);
    const known = checked.get(state);
    if (known && known.meaning !== meaning) refuse(`state ${state} is reached in two positions`);
    if (known) return known;
    const { rows } = states.at(state) ?? refuse(`there is no state ${state}`);
    at(`state ${state}`, () => checkRows(rows, earlier));

    const batches = new Map<string, { batch: ExactJob[]; options: Option[] }>();
    for (const [index, row] of rows.entries()) {
      const batch = row.release.map((arrival) => exactClass.job(arrival, date));
      const exponents = [...earlier, ...row.release.map(([, exponent]) => exponent)];
      const position = { jobs: from.jobs.concat(batch), free: from.free, memory: from.memory };
      const after = at(`state ${state}, row ${index}`, () =>
        follow(row, date, exponents.length, position),
      );
      const next = row.next === null ? null : checkState(row.next, date + 1, exponents, after);
      const entry = cached(batches, row.release.join(), () => ({ batch, options: [] }));
      entry.options.push({
        odds: jobClass.delta ? (row.probability ?? ONE).div(jobClass.delta).n : 1n,
        cost: after.cost,
        next,
      });
    }
    const result = { meaning, batches };
    checked.set(state, result);
    return result;
  }

  function follow(row: FiniteRow, date: number, count: number, from: ExactPosition): Reached {
    // A window begins with its first job, so an empty first batch is no instance of it.
    const unbegun = jobClass.kind === "endless" && count === 0;
    const last = date === dateCount(jobClass) - 1 || count === jobClass.maxJobs || unbegun;
    if (last && row.next !== null) refuse("it goes on, though no more jobs can come");
    if (!last && row.next === null) refuse("it has no next state, though more jobs can come");
    const after = runIn(exactClass, from, row.timetable, last ? null : exactClass.date(date + 1));
    const unfinished = [...after.jobs.keys()].filter((job) => isUnfinished(after.jobs[job]));
    if (row.keep.join() !== unfinished.join()) refuse("it does not keep just the unfinished jobs");
    const { free, memory, cost } = after;
    return { jobs: unfinished.map((job) => after.jobs[job]), free, memory, cost };
  }

  const first = checkState(0, 0, [], exactClass.idle(0));
  if (checked.size < states.length) refuse("some states are never reached");
  return first;
}
