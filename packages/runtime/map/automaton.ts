import { Agenda } from "./agenda.ts";
import type { Context } from "./context.ts";
import { itemAt } from "../item-at.ts";
import type { MapJob } from "./menu.ts";
import { closeOf, isNear } from "../rounding.ts";
import { power } from "../steps.ts";
import { batchKey, type Lottery, type TableEntry, type TableRow } from "./table.ts";
import type { TrackedJob } from "./tracked-job.ts";
import { isEndless, isGeometric, isLottery, isPreemptive } from "./traits.ts";

/** Where a map stands, apart from its agenda. */
export interface Place {
  /** `null` once the class has no more jobs to come. */
  state: number | null;
  /** The number of the next date. */
  date: number;
  /** What the calendar's dates are multiplied by. */
  scale: number;
  /** The exponent of weight that the state calls 0. */
  unit: number;
  /** The real machine behind each of the state's. */
  machines: readonly number[];
}

/** Walks the states of a map, and puts its timetables on an agenda. */
export class Automaton {
  place: Place;
  /** The real jobs behind each job that the state holds. */
  held: (readonly TrackedJob[])[] = [];
  readonly agenda: Agenda;
  private readonly context: Context;

  constructor(context: Context) {
    const { machineState } = context;
    this.context = context;
    this.place = {
      state: 0,
      date: 0,
      scale: 1,
      unit: 0,
      machines: [...machineState.running.keys()],
    };
    this.agenda = new Agenda(machineState);
  }

  /** When a date is; by default the next one. */
  timeOf(date = this.place.date): number {
    const { table, timeUnit } = this.context;
    const { state, scale } = this.place;
    if (state === null) return Infinity;
    if (isEndless(table.calendar)) return timeUnit * scale * power(table.calendar.growth, date);
    return timeUnit * scale * (table.calendar.dates[date] ?? Infinity);
  }

  hasRow(batch: readonly MapJob[]): boolean {
    return this.entryFor(inOrder(batch)) !== undefined;
  }

  /** Takes the next date's step. Returns false if the map has no row for the batch. */
  step(
    batch: readonly MapJob[],
    // @if endless !preemptive
    /** A time before which a turn must not start, whatever the map says. */
    earliest?: (tracked: TrackedJob, machine: number) => number,
  ): boolean {
    const { table, timeUnit } = this.context;
    const { calendar } = table;
    const sorted = inOrder(batch);
    const entry = this.entryFor(sorted);
    if (!entry) return false;
    const [timetable, state, keep, shift = 0, order] = isLottery(entry) ? this.draw(entry) : entry;
    const { machines, date } = this.place;
    const scale = isEndless(calendar) ? this.timeOf() : timeUnit * this.place.scale;
    const jobs = [...this.held, ...sorted.map(({ jobs: trackedJobs }) => trackedJobs)];
    for (const { jobs: trackedJobs } of batch) {
      for (const tracked of trackedJobs) tracked.admitted = true;
    }
    const unit = this.unitFor(batch);
    this.place = { ...this.place, state, date: date + 1 };
    if (isGeometric(calendar)) this.place.unit = unit;
    if (isEndless(calendar)) {
      this.place.unit += shift;
      if (order) this.place.machines = order.map((slot) => itemAt(machines, slot));
    }
    this.held = keep.map((job) => itemAt(jobs, job));

    const nextDate = this.timeOf();
    if (isPreemptive(table.machines)) this.agenda.turnPage();
    else this.agenda.tidy();
    for (const [job, slot, start, end] of timetable) {
      const machine = itemAt(machines, slot);
      const turn = { jobs: itemAt(jobs, job), start: start * scale, end: Infinity };
      if (isPreemptive(table.machines) && end !== undefined) {
        turn.end = isNear(end * scale, nextDate) ? closeOf(nextDate) : end * scale;
      }
      // @if endless !preemptive
      if (earliest) {
        for (const tracked of turn.jobs) {
          turn.start = Math.max(turn.start, earliest(tracked, machine));
        }
      }
      itemAt(this.agenda.queues, machine).push(turn);
    }
    return true;
  }

  private entryFor(sorted: readonly MapJob[]): TableEntry | undefined {
    const { calendar, states } = this.context.table;
    const { state } = this.place;
    if (state === null) return undefined;
    const unit = isGeometric(calendar) ? this.unitFor(sorted) : this.place.unit;
    const key = batchKey(sorted.map(({ type, exponent }) => [type, exponent - unit]));
    return itemAt(states, state)[key];
  }

  /** The map counts weight from the heaviest job of the batch with which it starts. */
  private unitFor(batch: readonly MapJob[]): number {
    const { calendar } = this.context.table;
    const starts = isEndless(calendar) ? this.held.length === 0 : this.place.state === 0;
    if (!starts || batch.length === 0) return this.place.unit;
    return batch.reduce((top, { exponent }) => Math.max(top, exponent), -Infinity);
  }

  private draw({ odds, rows }: Lottery): TableRow {
    return itemAt(rows, this.context.choose(odds));
  }
}

/** A batch in the order in which the map numbers its jobs. */
function inOrder(batch: readonly MapJob[]): MapJob[] {
  return [...batch].sort((a, b) => a.type - b.type || a.exponent - b.exponent);
}
