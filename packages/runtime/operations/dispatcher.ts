import { type Choose, choosingBy } from "../chance.ts";
import { drive, withDistinctIds } from "../drive.ts";
import type { Decision, Job, Segment } from "../interface.ts";
import { itemAt } from "../item-at.ts";
import { mapFormat } from "../map-format.ts";
import type { DispatcherOptions } from "../options.ts";
import { closeOf, isDue, isNear } from "../rounding.ts";
import { seal, unseal } from "../seal.ts";
import { checkUnit } from "../validation.ts";
import { BaseOperator } from "./base.ts";
import { operateInOrder } from "./in-order.ts";
import type { OperationDispatcher } from "./interface.ts";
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

/** A dispatcher as plain data. The keys are part of the stored format. */
interface SavedOperator {
  readonly course: {
    readonly weightUnit: number;
    readonly awaitFinish: boolean;
    readonly certified: boolean;
    readonly until: number;
    readonly place: MapPlace | null;
  };
  readonly now: number;
  readonly jobs: readonly ModelJob[];
  readonly operations: readonly Operation[];
  readonly memory: MachineMemory[];
}

const OPERATOR_FORMAT = mapFormat<SavedOperator>();

/** Follows a map for as long as it has a row. Then the most urgent job starts first. */
export class MapOperator extends BaseOperator implements OperationDispatcher {
  private readonly table: OperationTable;
  private readonly choose: Choose;
  private readonly weightUnit: number;
  /** `null` once it has left the map. */
  private place: MapPlace | null = { state: 0, date: 0, held: [], arrivals: [], agenda: [] };

  constructor(
    table: OperationTable,
    machines: ModelMachines,
    options: DispatcherOptions = {},
    choose = choosingBy(options.random ?? Math.random),
  ) {
    const { restore, timeUnit = 1 } = options;
    const saved =
      restore === undefined ? undefined : unseal(OPERATOR_FORMAT, table.fingerprint, restore).saved;
    const { weightUnit = 1, awaitFinish = false } = saved?.course ?? options;
    if (timeUnit !== 1) {
      throw new RangeError(
        "timeUnit is not offered under a model: state the problem in your units",
      );
    }
    checkUnit("weightUnit", weightUnit);
    super(new OperationState(machines), awaitFinish);
    this.table = table;
    this.choose = choose;
    this.weightUnit = weightUnit;
    this.run.certified = saved?.course.certified ?? true;
    if (!saved) return;
    this.run.now = this.state.now = saved.now;
    ({ until: this.run.due, place: this.place } = saved.course);
    for (const job of saved.jobs) this.state.add(job);
    for (const operation of saved.operations) this.state.start(operation);
    this.state.memory = saved.memory;
  }

  save(): string {
    const { weightUnit, place } = this;
    const { awaitFinish, certified, due, now } = this.run;
    const { jobs, operations, memory } = this.state;
    const course = { weightUnit, awaitFinish, certified, until: due, place };
    const saved = { course, now, jobs: [...jobs.values()], operations: [...operations], memory };
    return seal(OPERATOR_FORMAT, this.table.fingerprint, { saved });
  }

  protected override runUntil(time: number, reported?: ModelJob): void {
    const { state, run } = this;
    // A caller who asks late, or a job that runs late, breaks the timetable.
    if (state.jobs.size > 0 && !isDue(time, Math.min(run.due, state.nextEnd))) this.leaveMap();
    super.runUntil(time, reported);
  }

  protected override depart(job: ModelJob): void {
    if (!isNear(this.endOf(job), this.run.now)) this.leaveMap();
    super.depart(job);
  }

  protected override arrive(job: ModelJob): void {
    // While nothing was waiting, nobody asked at the dates that passed.
    while (!isDue(job.release, this.nextDate())) this.step();
    const type = this.table.types.findIndex(
      ({ traits, weight }) =>
        isNear(weight * this.weightUnit, job.weight) &&
        Object.entries(traits).every(([name, value]) => isNear(value, job.traits[name] ?? NaN)),
    );
    if (type < 0 || !isNear(job.release, this.nextDate())) this.leaveMap();
    this.place?.arrivals.push({ id: job.id, type });
    super.arrive(job);
  }

  protected act(): number {
    const { state } = this;
    const wake = (): number => (state.jobs.size > 0 ? closeOf(this.nextDate()) : Infinity);
    while (this.place?.arrivals.length || wake() <= state.now) this.step();
    const planned = this.place && this.keepTo(this.place);
    return planned === null ? operateInOrder(state) : Math.min(planned, wake());
  }

  private nextDate(): number {
    const { place } = this;
    return place && place.state !== null ? (this.table.dates[place.date] ?? Infinity) : Infinity;
  }

  /** Takes the next date's step, or leaves the map if it has no row for the jobs that came. */
  private step(): void {
    const { place } = this;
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
    this.place = {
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
    this.place = null;
    this.run.certified = false;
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
