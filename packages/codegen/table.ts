import { sha256 } from "@noble/hashes/sha2.js";
import { bytesToHex, utf8ToBytes } from "@noble/hashes/utils.js";
import type { Certificate, ClassMap, FiniteRow } from "@rhostar/checker";
import type { EndlessMap, EndlessRow } from "@rhostar/checker/kinds/endless-map/schema.ts";
import {
  type AnyClass,
  approximate,
  dateOf,
  type Family,
  type Fraction,
  type JobClass,
  ONE,
  type Slot,
} from "@rhostar/core";
import {
  batchKey,
  type Calendar,
  type Machines,
  type NamedModel,
  type Table,
  type TableRow,
  type TableSlot,
  type TableState,
} from "@rhostar/runtime";
import { type NamedPlugin, pluginOf } from "./named-plugin.ts";

/** Machines as a file describes them. Under a model they name it, and a plugin must supply it. */
export interface NamedMachines extends Machines {
  readonly environment?: NamedModel;
  /** The plugin that chooses their jobs' durations, if one does. */
  readonly plugin?: NamedPlugin;
}

/** The speed of each machine; `null` on unrelated ones. */
export function speedsOf(jobClass: AnyClass): readonly Fraction[] | null {
  if (jobClass.kind !== "unrestricted") return jobClass.speeds;
  const { machines, speeds = Array<Fraction>(machines).fill(ONE) } = jobClass;
  return speeds;
}

export function machinesOf(jobClass: AnyClass): NamedMachines {
  const { machines, preemptive } = jobClass;
  const plain = {
    count: machines,
    speeds: speedsOf(jobClass)?.map(approximate) ?? null,
    preemptive,
  };
  if (jobClass.kind === "unrestricted" || !jobClass.model) return plain;
  return { ...plain, environment: { name: jobClass.environment, ...jobClass.model } };
}

/** The same of a certificate, which also knows its plugin. */
export function namedMachinesOf(
  proved: Pick<Certificate, "problem" | "class">,
  families?: readonly Family[],
): NamedMachines {
  const plugin = pluginOf(proved, families);
  return { ...machinesOf(proved.class), ...(plugin && { plugin }) };
}

/** A map that the checker has accepted, in doubles and without its proof. */
export function tableOf(map: ClassMap): Table {
  const table = contentOf(map);
  return { fingerprint: fingerprintOf(table), ...table };
}

/** Saved states are tied to it, so it must not change. */
export function fingerprintOf(content: unknown): string {
  return bytesToHex(sha256(utf8ToBytes(JSON.stringify(content)))).slice(0, 16);
}

function contentOf(map: ClassMap): Omit<Table, "fingerprint"> {
  const jobClass = map.class;
  return {
    machines: machinesOf(jobClass),
    calendar: calendarOf(jobClass),
    types: jobClass.types.map(({ durations, weight }) => ({
      durations: durations.map((duration) => duration && approximate(duration)),
      weight: approximate(weight),
    })),
    states:
      map.kind === "endless-map"
        ? map.states.map(({ rows }, state) => stateOf(rows, (row) => endlessRow(map, state, row)))
        : map.states.map(({ rows }) => stateOf(rows, finiteRow)),
  };
}

function calendarOf(jobClass: JobClass): Calendar {
  if (jobClass.kind === "finite") return { dates: jobClass.dates.map(approximate) };
  const { epsilon, window, maxJobs, delta } = jobClass;
  const [growth, weightStep] = [epsilon.add(ONE), jobClass.weightStep].map(approximate);
  if (!delta) return { growth, maxJobs, weightStep };
  const dates = Array.from({ length: window }, (_, date) => approximate(dateOf(jobClass, date)));
  return { dates, base: growth, weightStep };
}

function stateOf<Row extends FiniteRow>(
  rows: readonly Row[],
  compile: (row: Row) => TableRow,
): TableState {
  const byBatch = new Map<string, Row[]>();
  for (const row of rows) {
    byBatch.set(batchKey(row.release), [...(byBatch.get(batchKey(row.release)) ?? []), row]);
  }
  return Object.fromEntries(
    Array.from(byBatch, ([key, own]) => [
      key,
      own.length === 1
        ? compile(own[0])
        : {
            odds: own.map(({ probability = ONE }) => approximate(probability)),
            rows: own.map(compile),
          },
    ]),
  );
}

function finiteRow({ timetable, next, keep }: FiniteRow): TableRow {
  return [slotsOf(timetable, keep), next, keep];
}

function endlessRow({ states }: EndlessMap, state: number, row: EndlessRow): TableRow {
  const { timetable, release, next, keep, machines } = row;
  const kept = states[next].jobs;
  const exponents = [
    ...states[state].jobs.map((job) => job.exponent),
    ...release.map(([, e]) => e),
  ];
  const shift = keep.length === 0 ? 0 : exponents[keep[0]] - kept[0].exponent;
  const slots = slotsOf(
    timetable,
    keep.filter((_, index) => kept[index].left.n > 0n),
  );
  if (machines.some((source, machine) => source !== machine)) {
    return [slots, next, keep, shift, machines];
  }
  return shift === 0 ? [slots, next, keep] : [slots, next, keep, shift];
}

/** A slot that finishes its job has no end, so that no rounding error can cut the job short. */
function slotsOf(timetable: readonly Slot[], unfinished: readonly number[]): TableSlot[] {
  const slots = timetable.toSorted((a, b) => a[2].compare(b[2]) || a[3].compare(b[3]));
  return slots.map(([job, machine, start, end], index) => {
    const finishes =
      !unfinished.includes(job) && slots.findLastIndex(([other]) => other === job) === index;
    return finishes
      ? [job, machine, approximate(start)]
      : [job, machine, approximate(start), approximate(end)];
  });
}
