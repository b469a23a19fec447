import { InputError, messageOf, plural, quote, refuseDeepNesting } from "@rhostar/core";
import { Effect, Result, Schema } from "effect";
import { withPagesListed } from "./actions.ts";
import { batsimWorkload, isBatsimWorkload } from "./batsim.ts";
import type { JobRecord, Reading } from "./reading.ts";
import { refusing } from "./refusal.ts";
import { isSacctJob, sacctRecord } from "./sacct-json.ts";
import { Screen, type Wanted } from "./screen.ts";

const Entries = Schema.Array(Schema.Unknown);
const isList = Schema.is(Entries);
const isWrapped = Schema.is(Schema.Struct({ jobs: Entries }));
/** What an API gives that lists its jobs a page at a time. */
const isPaged = Schema.is(
  Schema.NonEmptyArray(Schema.Struct({ total_count: Schema.Unknown, jobs: Entries })),
);
const isRecord = Schema.is(Schema.Record(Schema.String, Schema.Unknown));

const EXAMPLE = '{"id": "a", "release": 0, "size": 2}';

function parse(text: string): Result.Result<unknown, string> {
  return Result.try({
    try: (): unknown => JSON.parse(text),
    catch: (cause) => `not valid JSON: ${messageOf(cause).trim()}`,
  });
}

/** The jobs of a JSON list, alone or under the key `jobs`, or of JSON Lines with a job on each. */
export const readJson = Effect.fnUntraced(function* (
  text: string,
  source: string,
  wanted: Wanted,
): Effect.fn.Return<Reading, InputError> {
  const refuse = (reason: string): InputError => new InputError({ source, reason });
  yield* refuseDeepNesting(text, source);
  const whole = parse(withPagesListed(text));
  const json = Result.getOrUndefined(whole);
  const list = isPaged(json)
    ? json.flatMap(({ jobs }) => jobs)
    : isWrapped(json)
      ? json.jobs
      : json;
  const entries: [place: string, entry: unknown][] = [];
  if (isList(list)) {
    for (const [index, entry] of list.entries()) entries.push([`job ${index + 1}`, entry]);
  } else if (/^\s*\{.*\}[ \t]*$/m.exec(text)?.index === 0) {
    for (const [index, line] of text.split(/\r\n?|\n/).entries()) {
      if (line.trim() === "") continue;
      const entry = parse(line);
      if (Result.isFailure(entry)) return yield* refuse(`line ${index + 1}: ${entry.failure}`);
      entries.push([`line ${index + 1}`, entry.success]);
    }
  } else {
    return yield* refuse(
      Result.isFailure(whole) ? whole.failure : `not a job list. Give a list such as [${EXAMPLE}].`,
    );
  }

  const records: JobRecord[] = [];
  for (const [place, entry] of entries) {
    if (!isRecord(entry)) {
      return yield* refuse(`${place} is ${quote(entry)}. It must be an object such as ${EXAMPLE}.`);
    }
    if (isSacctJob(entry)) {
      records.push(sacctRecord(place, entry));
      continue;
    }
    const [keys, before] = [Object.keys(entry), records.at(-1)?.headers];
    const same =
      before?.length === keys.length && keys.every((key, index) => key === before[index]);
    records.push({ place, headers: same ? before : keys, values: Object.values(entry) });
  }
  if (isRecord(json) && "profiles" in json && isBatsimWorkload(records)) {
    return yield* refusing(source, () => batsimWorkload(records, json.profiles));
  }
  const notes: string[] = [];
  const total = isPaged(json) ? Number(json[0].total_count) : 0;
  if (total > records.length) {
    const all = plural(total, "job");
    notes.push(
      `has only ${records.length} of ${all}. Fetch every page, as gh api --paginate does.`,
    );
  }
  // Nobody asked for this priority, unlike one among the columns of --format.
  const hasPriorities = wanted.given.weight === undefined && isSacctJob(entries.at(0)?.[1]);
  if (hasPriorities) {
    notes.push("ignored priority, so every weight is 1. --columns weight=priority takes it.");
  }
  const given = hasPriorities ? { ...wanted.given, weight: "" } : wanted.given;
  const keys = new Set([...new Set(records.map(({ headers }) => headers))].flat());
  const screen = new Screen([...keys], { ...wanted, given });
  return yield* refusing(source, () =>
    screen.readingOf(
      records.filter((record) => screen.admits(record)),
      notes,
    ),
  );
});
