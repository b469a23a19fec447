import { type Choose, choosingBy } from "../chance.ts";
import { drive, withDistinctIds } from "../drive.ts";
import type { Decision, Job, Segment } from "../interface.ts";
import { itemAt } from "../item-at.ts";
import type { DispatcherOptions } from "../options.ts";
import { closeOf, isDue, isNear } from "../rounding.ts";
import { seal, unseal } from "../seal.ts";
import { BaseOperator } from "./base.ts";
import { operateInOrder } from "./in-order.ts";
import type { OperationDecision, OperationDispatcher } from "./interface.ts";
import type { MachineMemory, ModelJob, ModelMachines } from "./model.ts";
import { type Operation, OperationState, segmentsIn } from "./state.ts";
import type { OperationTable } from "./table.ts";

/** Where a map stands. */
interface MapPlace {
  state: number | null;
  /** The number of the next date. */
  date: number;
  /** The ids of the jobs that the state holds, and the jobs that have come for the next date. */
  held: string[];
  arrivals: { id: string; type: number }[];
  /** The operations that have been planned, and have not started. */
  agenda: Omit<Operation, "end">[];
}

/** What a dispatcher knows besides its machines. `place` is `null` once it has left the map. */
interface Course {
  readonly weightUnit: number;
  readonly awaitFinish: boolean;
  certified: boolean;
  /** When the caller was told to ask again. */
  until: number;
  place: MapPlace | null;
}

/** A dispatcher as plain data. The keys are part of the stored format. */
interface SavedOperator {
  readonly course: Course;
  readonly now: number;
  readonly jobs: readonly ModelJob[];
  readonly operations: readonly Operation[];
  readonly memory: MachineMemory[];
}

/** Follows a map for as long as it has a row. Then the most urgent job starts first. */
export class MapOperator extends BaseOperator implements OperationDispatcher {
  private readonly table: OperationTable;
  private readonly choose: Choose;
  private readonly course: Course;

  constructor(
    table: OperationTable,
    machines: ModelMachines,
    options: DispatcherOptions = {},
    choose = choosingBy(options.random ?? Math.random),
  ) {
    const { restore, timeUnit = 1 } = options;
    const saved =
      restore === undefined ? undefined : unseal<SavedOperator>(restore, table.fingerprint);
    const { weightUnit = 1, awaitFinish = false } = saved?.course ?? options;
    if (timeUnit !== 1) {
      throw new RangeError(
        "timeUnit is not offered under a model: state the problem in your units",
      );
    }
    if (!(Number.isFinite(weightUnit) && weightUnit > 0)) {
      throw new RangeError(`weightUnit is ${weightUnit}; it must be above 0`);
    }
    super(new OperationState(machines), awaitFinish);
    this.table = table;
    this.choose = choose;
    const place = { state: 0, date: 0, held: [], arrivals: [], agenda: [] };
    const fresh = { weightUnit, awaitFinish, certified: true, until: Infinity, place };
    this.course = saved?.course ?? fresh;
    if (!saved) return;
    this.state.now = saved.now;
    for (const job of saved.jobs) this.state.add(job);
    for (const operation of saved.operations) this.state.start(operation);
    this.state.memory = saved.memory;
  }

  get certified(): boolean {
    return this.course.certified;
  }

  override decide(now: number): OperationDecision {
    const decision = super.decide(now);
    this.course.until = decision.until;
    return decision;
  }

  override finish(id: string, now: number): void {
    const end = this.state.operationOf(id)?.end;
    super.finish(id, now);
    if (end === undefined || !isNear(end, now)) this.leaveMap();
    this.course.until = Math.min(this.course.until, now);
  }

  save(): string {
    const { now, jobs, operations, memory } = this.state;
    const state = { now, jobs: [...jobs.values()], operations: [...operations], memory };
    return seal<SavedOperator>({ course: this.course, ...state }, this.table.fingerprint);
  }

  protected override advance(time: number): void {
    const { state, course } = this;
    super.advance(time);
    // A caller who asks late, or a job that runs late, breaks the timetable.
    if (state.jobs.size > 0 && !isDue(time, Math.min(course.until, state.nextEnd))) this.leaveMap();
  }

  protected override arrive(job: ModelJob): void {
    const { course } = this;
    // While nothing was waiting, nobody asked at the dates that passed.
    while (!isDue(job.release, this.nextDate())) this.step();
    const type = this.table.types.findIndex(
      ({ traits, weight }) =>
        isNear(weight * course.weightUnit, job.weight) &&
        Object.entries(traits).every(([name, value]) => isNear(value, job.traits[name] ?? NaN)),
    );
    if (type < 0 || !isNear(job.release, this.nextDate())) this.leaveMap();
    course.place?.arrivals.push({ id: job.id, type });
    course.until = job.release;
    super.arrive(job);
  }

  protected act(): number {
    const { state, course } = this;
    const wake = (): number => (state.jobs.size > 0 ? closeOf(this.nextDate()) : Infinity);
    while (course.place?.arrivals.length || wake() <= state.now) this.step();
    const planned = course.place && this.keepTo(course.place);
    return planned === null ? operateInOrder(state) : Math.min(planned, wake());
  }

  private nextDate(): number {
    const { place } = this.course;
    return place && place.state !== null ? (this.table.dates[place.date] ?? Infinity) : Infinity;
  }

  /** Takes the next date's step, or leaves the map if it has no row for the jobs that came. */
  private step(): void {
    const { place } = this.course;
    if (!place || place.state === null) return this.leaveMap();
    const batch = place.arrivals.sort((a, b) => a.type - b.type);
    const rows = itemAt(this.table.states, place.state)[batch.map(({ type }) => type).join(" ")];
    if (!rows) return this.leaveMap();
    const drawn = rows.length > 1 ? this.choose(rows.map(({ odds }) => odds)) : 0;
    const { operations, keep, next } = itemAt(rows, drawn);
    const ids = [...place.held, ...batch.map(({ id }) => id)];
    const idsOf = (jobs: readonly number[]): string[] => jobs.map((job) => itemAt(ids, job));
    const planned = operations.map((operation) => ({ ...operation, jobs: idsOf(operation.jobs) }));
    const agenda = [...place.agenda, ...planned];
    this.course.place = {
      state: next,
      date: place.date + 1,
      held: idsOf(keep),
      arrivals: [],
      agenda,
    };
  }

  /** Starts the operations that are due. Returns when the next is, or `null` if the plan is broken. */
  private keepTo(place: MapPlace): number | null {
    const { state } = this;
    const reserved = new Set<number>();
    let next = Infinity;
    for (const planned of place.agenda) {
      const { jobs, machines, start } = planned;
      const isOpen = machines.every((machine) => !state.running[machine] && !reserved.has(machine));
      for (const machine of machines) reserved.add(machine);
      if (!isOpen) continue;
      if (!isDue(start, state.now)) {
        next = Math.min(next, start);
        continue;
      }
      const operation = state.plan(
        jobs.flatMap((id) => state.jobs.get(id) ?? []),
        machines,
      );
      if (!operation || !isDue(operation.start, state.now)) {
        this.leaveMap();
        return null;
      }
      state.start(operation);
      place.agenda = place.agenda.filter((other) => other !== planned);
    }
    return next;
  }

  private leaveMap(): void {
    this.course.place = null;
    this.course.certified = false;
  }
}

/** Shows a dispatcher each job at its release, and writes down what it runs, in order of start. */
export function operate(operator: BaseOperator, jobs: readonly Job[]): Segment[] {
  const operations: Operation[] = [];
  operator.state.onStart = (operation) => void operations.push(operation);
  const decide = (now: number): Decision => ({ running: [], until: operator.decide(now).until });
  drive({ submit: (job) => operator.submit(job), decide }, withDistinctIds(jobs));
  return operations.flatMap(segmentsIn);
}
