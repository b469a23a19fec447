import type { InputError } from "@rhostar/core";
import { Effect, Option } from "effect";
import { Argument, Flag } from "effect/cli";
import type { ModelFields } from "../jobs/fields.ts";
import { type JobFileOptions, parseJobs } from "../jobs/parse.ts";
import type { JobList } from "../jobs/records.ts";
import { warn } from "../terminal.ts";
import { textFlag } from "./flags.ts";

/** Reads `id=Job,size=Wall time`. A comma that no `field=` follows is part of a header. */
function columnsIn(text: string): Option.Option<Record<string, string>> {
  const pairs = text.split(/,(?=\s*\w+\s*=)/).map((pair) => /^\s*(\w+)\s*=(.*)$/.exec(pair));
  const columns = Object.fromEntries(
    pairs.flatMap((pair) => (pair ? [[pair[1], pair[2].trim()]] : [])),
  );
  return Object.keys(columns).length === pairs.length ? Option.some(columns) : Option.none();
}

export const jobsParameters = {
  file: Argument.String("jobs").pipe(
    Argument.withDescription(
      "A job list in CSV, TSV, JSON, JSON Lines, SWF or .xlsx, or from sacct, Batsim, Nextflow or GitHub Actions; - for standard input",
    ),
  ),
  encoding: textFlag(
    "encoding",
    "NAME",
    "The file's code page, such as windows-1251, if it is not Unicode",
  ),
  reading: {
    sheet: textFlag("sheet", "NAME", "The sheet of a workbook to read, by its name or its number"),
    origin: textFlag("origin", "TIME", "Move time 0 to a time, or with first to the first release"),
    columns: Flag.String("columns").pipe(
      Flag.filterMap(
        columnsIn,
        () => "a header for each field, once, such as release=Queued,size=Wall",
      ),
      Flag.withMetavar("FIELD=NAME,…"),
      Flag.withDescription("The headers that give id, release, size (or start and end) and weight"),
      Flag.optional,
      Flag.map(Option.getOrUndefined),
    ),
  },
};

/** Reads a job list, and says on standard error what was skipped or assumed. */
export const readJobs = Effect.fnUntraced(function* (
  text: string,
  path: string,
  model?: ModelFields,
  options?: JobFileOptions,
): Effect.fn.Return<JobList, InputError> {
  const list = yield* parseJobs(text, path, model, options);
  for (const note of list.notes) warn(path, note);
  return list;
});
