import { InputError, plural, quote, suggest } from "@rhostar/core";
import { Effect } from "effect";
import { settingIn } from "../saved-instance.ts";
import { type ColumnNames, JOB_FIELDS, SPAN_FIELDS } from "./columns.ts";
import { type ModelFields, withJobFields } from "./fields.ts";
import { identify } from "./ids.ts";
import { readJson } from "./json.ts";
import type { Reading } from "./reading.ts";
import { type JobList, jobsOf } from "./records.ts";
import { refusing } from "./refusal.ts";
import { isSwf, readSwf } from "./swf.ts";
import { readTable } from "./table.ts";

export interface JobFileOptions {
  /** Where time 0 is: `first`, a number or a timestamp. */
  readonly origin?: string | number;
  readonly columns?: ColumnNames;
}

/**
 * Reads a job list. The text says which format it is in; the file's name does not matter.
 *
 * @param model The model or the durations whose fields the jobs may have.
 */
export const parseJobs = Effect.fnUntraced(function* (
  text: string,
  source: string,
  model?: ModelFields,
  { origin, columns = {} }: JobFileOptions = {},
): Effect.fn.Return<JobList, InputError> {
  const added = Object.keys(model?.jobFields ?? {});
  const fields = [...JOB_FIELDS, ...added];
  const choosable = [...new Set([...fields, ...SPAN_FIELDS])];
  const stranger = Object.keys(columns).find((field) => !choosable.includes(field));
  if (stranger !== undefined) {
    const reason = `${quote(stranger)} is no field of a job here. ${suggest(stranger, choosable)}`;
    return yield* new InputError({ source: "columns", reason });
  }
  const wantsSpan = SPAN_FIELDS.some((field) => columns[field] && !added.includes(field));
  if (wantsSpan && columns.size) {
    const reason = "a start and an end stand in for a size. Choose those or the size.";
    return yield* new InputError({ source: "columns", reason });
  }
  const given = wantsSpan ? { ...columns, size: "" } : columns;
  const read = yield* isSwf(text)
    ? refusing(source, () => readSwf(text))
    : /^\s*[[{]/.test(text)
      ? readJson(text, source, { given, fields })
      : refusing(source, () => readTable(text, { given, fields }));
  const names = { ...read.names, ...given };
  const reading = yield* refusing(source, () =>
    identify({ ...read, names, isSaved: settingIn(text) !== undefined }),
  );
  const plain = yield* refusing(source, () => jobsOf(reading, origin?.toString()));
  const list = yield* withJobFields(plain, reading, source, model);
  return fields.includes("width")
    ? list
    : { ...list, notes: [...list.notes, ...onWidths(reading)] };
});

/** A scheduler's export says how many processors each job had, which most machines here ignore. */
function onWidths({ records, names: { width } }: Reading): string[] {
  if (width === undefined) return [];
  const wide = records.filter(({ headers, values }) => Number(values[headers.indexOf(width)]) > 1);
  const note = `ignored the widths of ${plural(wide.length, "job")}, so each takes one machine. --environment rigid keeps them.`;
  return wide.length > 0 ? [note] : [];
}
