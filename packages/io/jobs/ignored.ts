/**
 * Notes on the columns that bear on a schedule, and are passed over or read in one way of several.
 *
 * @module
 */
import { quote } from "@rhostar/core";
import { amountOf, isBlank, isZero } from "./cells.ts";
import { type ColumnNames, columnsOf, headerOf, isSize, plainHeader, stemOf } from "./columns.ts";
import { always, type Remark } from "./dialect.ts";
import { durationOf } from "./durations.ts";
import { timePlace } from "./layout.ts";
import { since } from "./origin.ts";
import { cellOf, type JobRecord } from "./reading.ts";
import { spanIn } from "./stand-ins.ts";
import { timestampOf } from "./timestamps.ts";

/** The states of a job that did not run to an end of its own. */
export const UNFINISHED =
  /^(abort|cancel|skip|reject|pending|queued|waiting|running|in.progress|created|manual|held)/i;
export const STATUS = /^(job)?(status|state)$|^(conclusion|result|outcome)$/;

const choose = (field: string, header: string): string =>
  `--columns ${/^\w+$/.test(header) ? `${field}=${header}` : quote(`${field}=${header}`)}`;
const says = (cell: string): boolean =>
  !isBlank(cell) && !isZero(cell) && !/^(\[\]|-1)$/.test(cell);

/** The remark on a column that gives no field, if its name is one that matters. */
function remarkOn(
  header: string,
  headers: readonly string[],
  names: ColumnNames,
): Remark | undefined {
  const name = stemOf(header);
  const where = (test: (cell: string) => boolean, note: Remark["note"]): Remark => ({
    applies: (record) => test(cellOf(record, header)),
    note,
  });
  if (/^(eligible|notbefore|earliest(start)?|ready|available|holduntil)(at|time)?$/.test(name)) {
    const release = headerOf("release", headers, names);
    return {
      applies: (job) => says(cellOf(job, header)) && cellOf(job, header) !== cellOf(job, release),
      note: (jobs) =>
        `ignored ${header}, which is not the release of ${jobs}. ${choose("release", header)} takes it.`,
    };
  }
  if (
    /^(dep(s|ends(on)?|endenc(y|ies))|after|needs|predecessors?|preced\w+|parents?|blockedby)$/.test(
      name,
    )
  ) {
    return where(
      says,
      (jobs) => `ignored ${header}, so ${jobs} may start before what must precede.`,
    );
  }
  if (/^(due(date|at|time)?|deadline)$/.test(name)) {
    return where(
      says,
      (jobs) => `ignored ${header}, so the cost does not ask whether ${jobs} ended in time.`,
    );
  }
  if (
    /^(width|(n|num|alloc|req)?(cpus?|cores|procs|processors|nodes|gpus?|threads|slots))$/.test(
      name,
    )
  ) {
    if (names.width !== undefined) return undefined;
    const flags = name === "width" ? "" : ` ${choose("width", header)}`;
    return where(
      (cell) => Number(cell) > 1,
      (jobs) =>
        `ignored ${header}, which is above 1 for ${jobs}. --environment rigid${flags} takes it as the width.`,
    );
  }
  if (/^(count|quantity|qty|copies|repeats?)$/.test(name)) {
    return where(
      (cell) => Number(cell) > 1,
      () => `ignored ${header}, so each row is one job.`,
    );
  }
  if (/^(prio|priority|importance|urgency|nice|rank)$/.test(name)) {
    if (names.weight !== undefined || headerOf("weight", headers, names)) return undefined;
    return where(
      says,
      () => `ignored ${header}, so every weight is 1. ${choose("weight", header)} takes it.`,
    );
  }
  if (/^(cluster|site)(name|id)?$/.test(name)) {
    let first: string | undefined;
    return where(
      (cell) => cell !== (first ??= cell),
      () => `ignored ${header}, so the jobs of all its values share the machines.`,
    );
  }
  return undefined;
}

/** How many jobs' sizes are set against their start and end. A wrong column shows at once. */
const SAMPLE = 1000;

/** A size that is not the end less the start may include the wait, or be in another unit. */
function onSpan(headers: readonly string[], size: string): Remark[] {
  const { start, end } = spanIn(headers);
  if (!start || !end) return [];
  const [startOf, endOf, sizeOf] = [start, end, size].map((header) => {
    const { unit, toSeconds = Number } = timePlace(headers, headers.indexOf(header));
    return (record: JobRecord): number =>
      durationOf(cellOf(record, header), unit) ??
      toSeconds(amountOf(cellOf(record, header)) ?? NaN);
  });
  let unchecked = SAMPLE;
  const applies = (record: JobRecord): boolean => {
    if (unchecked-- <= 0) return false;
    const [from, to] = [start, end].map((header) => timestampOf(cellOf(record, header)));
    const span = from && to ? since(to, from) : endOf(record) - startOf(record);
    return Math.abs(sizeOf(record) - span) > span / 100 + (from ? 1 : 0);
  };
  const note = `took ${size} as the size, though it is not always ${end} less ${start}. --columns size= takes that.`;
  return [{ applies, note: () => note }];
}

/**
 * @param unread The headers that give no field.
 * @param given The columns that the user chose, which need no comment.
 * @param isExport Whether a dialect knows what the states and the times mean.
 */
export function remarksOn(
  headers: readonly string[],
  unread: readonly string[],
  { names, given, isExport }: { names: ColumnNames; given: ColumnNames; isExport: boolean },
): Remark[] {
  const remarks = unread.flatMap((header) => remarkOn(header, headers, names) ?? []);
  const [weight, size] = [headerOf("weight", headers, names), headerOf("size", headers, names)];
  if (weight && given.weight === undefined && plainHeader(weight) === "priority") {
    remarks.unshift(
      always(
        `took ${weight} as the weight, so a larger priority is more urgent. --columns weight= gives every job 1.`,
      ),
    );
  }
  for (const header of size && given.size === undefined ? unread : []) {
    const isRival = names.size
      ? columnsOf([header], {}).some(isSize)
      : /^(elapsed(raw|time)?|realtime|executiontime)$/.test(stemOf(header));
    if (!isRival) continue;
    remarks.push(
      always(`took ${size} as the size, and ignored ${header}. --columns size=NAME chooses.`),
    );
  }
  if (isExport) return remarks;
  const id = headerOf("id", headers, names);
  if (id && plainHeader(id) === "jobid") {
    remarks.push({
      applies: (record) => /^[\d_+]+\.(batch|extern)$/.test(cellOf(record, id)),
      note: (jobs) =>
        `kept ${jobs} with the id of a Slurm job's step. sacct --allocations leaves steps out.`,
    });
  }
  for (const header of unread.filter((own) => STATUS.test(plainHeader(own)))) {
    remarks.push({
      applies: (record) => UNFINISHED.test(cellOf(record, header)),
      note: (jobs) => `kept ${jobs} that may not have run to an end, going by ${header}.`,
    });
  }
  return size && given.size === undefined ? [...remarks, ...onSpan(headers, size)] : remarks;
}
