import { quote } from "@rhostar/core";
import type { Job } from "@rhostar/runtime";
import { amountOf, isNever } from "./cells.ts";
import type { Column } from "./columns.ts";
import { DateReader } from "./dates.ts";
import { DAY, doubtMoments, doubtSizes } from "./disguises.ts";
import type { IdentifiedReading } from "./ids.ts";
import { badCell, type ColumnPlace, describeCell, type Layout, layoutOf } from "./layout.ts";
import { type Moment, releasesFrom, since } from "./origin.ts";
import type { JobRecord } from "./reading.ts";
import { UnreadableJobs } from "./refusal.ts";
import { TimeReader } from "./times.ts";

export interface JobList {
  readonly jobs: readonly Job[];
  /** What the user should know of how the file was read. */
  readonly notes: readonly string[];
  /** Whether time is known to be in seconds. */
  readonly inSeconds: boolean;
}

/** A job whose release is not yet counted from time 0. */
type UnplacedJob = Omit<Job, "id" | "release"> & { readonly release: Moment };

interface Readers {
  readonly times: TimeReader;
  readonly dates: DateReader;
}

const AMOUNT = "a number from 0 up, such as 2 or 0.5";
const MOMENT = `${AMOUNT}, or a time such as 2026-01-31T09:30:00Z`;
const DURATION = `${AMOUNT}, or a duration such as 90s or 00:05:30`;
const ONE_KIND = "Use only numbers, only timestamps with a zone, or only timestamps without.";
const ZERO: Moment = { seconds: 0, fraction: 0 };

/** Makes jobs of records. */
export function jobsOf(reading: IdentifiedReading, origin?: string): JobList {
  const { records, names, ids, inSeconds: declared = false } = reading;
  if (records.length === 0) return { jobs: [], notes: reading.notes, inSeconds: declared };
  const top = layoutOf(records[0], names);
  const [released, sized] = [top.places.get("release"), top.places.get("size")];
  const dated = [released, top.span?.start, top.span?.end].filter((place) => place !== undefined);
  const readers = { times: new TimeReader(), dates: new DateReader(records, dated) };
  let layout = top;
  let zoned: boolean | undefined;
  const unplaced = records.map((record, index) => {
    if (layout.headers !== record.headers) layout = layoutOf(record, names);
    const job = readOne(record, layout, readers);
    if (index === 0) zoned = job.release.zoned;
    if (job.release.zoned !== zoned) {
      throw new UnreadableJobs(
        `${record.place}: the release is of another kind than on ${records[0].place}. ${ONE_KIND}`,
      );
    }
    return job;
  });
  refuseTotals(unplaced, reading, top);

  const longest = (): number =>
    unplaced.reduce((most, { size }) => Math.max(most, Number(size)), 0);
  const doubts =
    declared || reading.isSaved
      ? []
      : [
          ...(released ? doubtMoments(records, released, "release", longest) : []),
          ...(top.span
            ? doubtMoments(
                records,
                top.span.end,
                "end",
                zoned === undefined ? longest : () => Infinity,
              )
            : []),
        ];
  const { inSeconds, notes } = readers.times.finish(declared || zoned !== undefined);
  const sizes = inSeconds && !declared && sized ? doubtSizes(records, sized) : undefined;
  const moments = unplaced.map(({ release }) => release);
  const placed = releasesFrom(moments, origin, inSeconds);
  return {
    jobs: unplaced.map(({ size, weight }, index) => ({
      id: ids[index],
      release: placed.releases[index],
      size: sizes?.areDays ? Math.round(Number(size) * DAY) : size,
      weight,
    })),
    notes: [
      reading.notes,
      readers.dates.notes,
      doubts,
      sizes?.areDays ? [] : notes,
      sizes?.notes ?? [],
      placed.notes,
    ].flat(),
    inSeconds,
  };
}

function momentOf(record: JobRecord, place: ColumnPlace, field: string, readers: Readers): Moment {
  const stamp = readers.dates.read(record, place, field);
  if (stamp) return stamp;
  const value = record.values[place.position];
  const seconds = readers.times.read(record, place, value);
  if (seconds === undefined) throw badCell(record, place, value, MOMENT);
  return { seconds, fraction: 0 };
}

/** The end less the start, without the noise that subtracting leaves in the last digits. */
function spanOf(record: JobRecord, span: NonNullable<Layout["span"]>, readers: Readers): number {
  const start = momentOf(record, span.start, "start", readers);
  const end = momentOf(record, span.end, "end", readers);
  const refuse = (reason: string): never => {
    const cell = describeCell(record, span.end, record.values[span.end.position]);
    throw new UnreadableJobs(`${cell}, ${reason}`);
  };
  if (start.zoned !== end.zoned) refuse(`of another kind than ${span.start.header}. ${ONE_KIND}`);
  const size = since(end, start);
  if (size < 0) {
    refuse(
      `which is before ${span.start.header}. Give each time its day, and its zone if the clocks changed.`,
    );
  }
  if (end.zoned !== undefined) readers.times.sawSeconds();
  const decimals = end.zoned === undefined ? 15 - Math.floor(Math.log10(end.seconds)) : 9;
  return Number(size.toFixed(Math.max(0, Math.min(decimals, 100))));
}

function readOne(
  record: JobRecord,
  { places, machines, span }: Layout,
  readers: Readers,
): UnplacedJob {
  const placeOf = (column: Column) => places.get(column) ?? { position: -1, header: `${column}` };
  const cell = (column: Column): unknown => record.values[placeOf(column).position];
  const refuse = (column: Column, value: unknown, wanted: string): never => {
    throw badCell(record, placeOf(column), value, wanted);
  };
  const time = (column: Column, value: unknown): number =>
    readers.times.read(record, placeOf(column), value) ?? refuse(column, value, DURATION);
  const timeOrNever = (column: Column, value: unknown): number | null =>
    isNever(value) ? null : time(column, value);

  const sizes = cell("size");
  return {
    release: places.has("release")
      ? momentOf(record, placeOf("release"), "release", readers)
      : ZERO,
    size: span
      ? spanOf(record, span, readers)
      : machines.length > 0
        ? machines.map((machine) => timeOrNever(machine, cell(machine)))
        : Array.isArray(sizes)
          ? sizes.map((value) => timeOrNever("size", value))
          : time("size", sizes),
    weight: places.has("weight")
      ? (amountOf(cell("weight")) ?? refuse("weight", cell("weight"), AMOUNT))
      : 1,
  };
}

const TOTAL = /total|sum|^(gesamt|somme|totaal|итого|всего|合[计計]|总计|합계)/i;

/** A spreadsheet's last row of sums would otherwise pass for a very long job. */
function refuseTotals(
  jobs: readonly UnplacedJob[],
  { records, ids }: IdentifiedReading,
  { places }: Layout,
): void {
  const last = jobs.length - 1;
  const { place, values, tabular } = records[last];
  // Where there are releases, such a row shows by lacking one. Elsewhere it may lack only an id.
  const isNameless =
    tabular && !places.has("release") && values[places.get("id")?.position ?? -1] === "";
  if (!isNameless && !TOTAL.test(ids[last])) return;
  const others = jobs.slice(0, -1).reduce((sum, { size }) => sum + Number(size), 0);
  if (Math.abs(Number(jobs[last].size) - others) < 1e-6 * others) {
    throw new UnreadableJobs(
      `${place}: ${quote(ids[last])} looks like a row of totals. Delete it, or rename the job.`,
    );
  }
}
